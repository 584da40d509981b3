"""Reading a display over its I²C (DDC) wires, on Linux."""
