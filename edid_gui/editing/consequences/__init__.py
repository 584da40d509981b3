"""What has to follow an edit so that the EDID still agrees with itself. `perform` runs these after every one."""
