<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.edid_inspector.inspector</id>
  <name>EDID Inspector</name>
  <summary>Read, compare and make the EDIDs of displays</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      An EDID is the data in which a display describes itself. EDID Inspector opens one from a file, a paste or a
      connected monitor, and shows each field beside its bytes. It never writes to a display.
    </p>
    <ul>
      <li>Find out why a mode, HDR, variable refresh or sound is missing</li>
      <li>See what Linux makes of an EDID</li>
      <li>Compare two EDIDs, or audit a folder of them</li>
      <li>Make or change an EDID, and export it as an override</li>
    </ul>
  </description>
  <launchable type="desktop-id">edid-inspector.desktop</launchable>
  <provides>
    <binary>edid-gui</binary>
    <binary>edid-cli</binary>
    <mediatype>application/x-edid</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
