<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tilewright-site">
    <comment>Tilewright site</comment>
    <comment xml:lang="de">Tilewright-Standort</comment>
    <sub-class-of type="text/plain"/>
    <icon name="io.github.tilewright.Tilewright"/>
    <glob pattern="*.tilewright"/>
  </mime-type>
</mime-info>
