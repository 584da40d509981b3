<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-edid">
    <comment>Display EDID</comment>
    <acronym>EDID</acronym>
    <expanded-acronym>Extended Display Identification Data</expanded-acronym>
    <magic priority="80">
      <match type="string" offset="0" value="\x00\xff\xff\xff\xff\xff\xff\x00"/>
    </magic>
    <glob pattern="*.edid"/>
  </mime-type>
</mime-info>
