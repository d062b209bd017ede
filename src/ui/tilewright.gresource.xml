<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tilewright/Tilewright">
    <file preprocess="xml-stripblanks">gtk/help-overlay.ui</file>
    <file>icons/scalable/status/tw-control-symbolic.svg</file>
    <file>icons/scalable/status/tw-health-symbolic.svg</file>
    <file>icons/scalable/status/tw-off-symbolic.svg</file>
    <file>icons/scalable/status/tw-on-symbolic.svg</file>
    <file>icons/scalable/status/tw-settling-symbolic.svg</file>
    <file>icons/scalable/status/tw-traffic-symbolic.svg</file>
    <file>icons/scalable/status/tw-unknown-symbolic.svg</file>
    <file>style.css</file>
    <file preprocess="xml-stripblanks">tw-address-group.ui</file>
    <file preprocess="xml-stripblanks">tw-banners.ui</file>
    <file preprocess="xml-stripblanks">tw-choice-button.ui</file>
    <file preprocess="xml-stripblanks">tw-control-page.ui</file>
    <file preprocess="xml-stripblanks">tw-demo-wall.ui</file>
    <file preprocess="xml-stripblanks">tw-display-dialog.ui</file>
    <file preprocess="xml-stripblanks">tw-health-page.ui</file>
    <file preprocess="xml-stripblanks">tw-import-dialog.ui</file>
    <file preprocess="xml-stripblanks">tw-note-list.ui</file>
    <file preprocess="xml-stripblanks">tw-number-editor.ui</file>
    <file preprocess="xml-stripblanks">tw-pattern-dialog.ui</file>
    <file preprocess="xml-stripblanks">tw-pattern-window.ui</file>
    <file preprocess="xml-stripblanks">tw-power-panel.ui</file>
    <file preprocess="xml-stripblanks">tw-preferences.ui</file>
    <file preprocess="xml-stripblanks">tw-remote-dialog.ui</file>
    <file preprocess="xml-stripblanks">tw-result-bar.ui</file>
    <file preprocess="xml-stripblanks">tw-review-dialog.ui</file>
    <file preprocess="xml-stripblanks">tw-review-view.ui</file>
    <file preprocess="xml-stripblanks">tw-scan-dialog.ui</file>
    <file preprocess="xml-stripblanks">tw-schedule-dialog.ui</file>
    <file preprocess="xml-stripblanks">tw-schedule-row.ui</file>
    <file preprocess="xml-stripblanks">tw-setting-browser.ui</file>
    <file preprocess="xml-stripblanks">tw-sidebar-row.ui</file>
    <file preprocess="xml-stripblanks">tw-sidebar.ui</file>
    <file preprocess="xml-stripblanks">tw-traffic-page.ui</file>
    <file preprocess="xml-stripblanks">tw-wall-editor.ui</file>
    <file preprocess="xml-stripblanks">tw-wall-flow.ui</file>
    <file preprocess="xml-stripblanks">tw-wall-form.ui</file>
    <file preprocess="xml-stripblanks">tw-wall-options.ui</file>
    <file preprocess="xml-stripblanks">tw-wall-page.ui</file>
    <file preprocess="xml-stripblanks">tw-wall-tile.ui</file>
    <file preprocess="xml-stripblanks">tw-wall-view.ui</file>
    <file preprocess="xml-stripblanks">tw-window.ui</file>
  </gresource>
</gresources>
