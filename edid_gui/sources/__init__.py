"""Where EDIDs come from: files, the operating system, I²C buses and serial devices."""
