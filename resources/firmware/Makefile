# make flash PORT=/dev/ttyUSB0      Add UPLOAD_BAUD=57600 for a Nano with the old bootloader.
PORT ?= /dev/ttyACM0
UPLOAD_BAUD ?= 115200
CFLAGS = -mmcu=atmega328p -DF_CPU=16000000UL -std=gnu11 -Os -Wall -Wextra

edid_reader.hex: edid_reader.elf
	avr-objcopy -O ihex -R .eeprom $< $@

edid_reader.elf: edid_reader.c
	avr-gcc $(CFLAGS) $< -o $@

flash: edid_reader.hex
	avrdude -p atmega328p -c arduino -P $(PORT) -b $(UPLOAD_BAUD) -U flash:w:$<:i

clean:
	rm -f edid_reader.elf edid_reader.hex

.PHONY: flash clean
