#!/bin/sh
# The desktop recognises a site file, and the desktop file claims its type.
set -eu

command -v update-mime-database >/dev/null || exit 77
command -v gio >/dev/null || exit 77
XDG_DATA_HOME=$(mktemp -d)
export XDG_DATA_HOME
trap 'rm -rf "$XDG_DATA_HOME"' EXIT

install -D -t "$XDG_DATA_HOME/mime/packages" data/io.github.tilewright.Tilewright.xml
update-mime-database "$XDG_DATA_HOME/mime"
type=$(gio info -a standard::content-type tests/samples/version-1.tilewright |
  sed -n 's/.*content-type: //p')
grep -x "MimeType=$type;" data/io.github.tilewright.Tilewright.desktop.in
