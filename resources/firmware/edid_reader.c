/* Makes an ATmega328P at 16 MHz (Arduino Uno, Nano) an EDID reader for EDID Inspector's "mcu" profile.
 *
 * Wiring: A4 to SDA, A5 to SCL, each with 4.7 kOhm to 5 V; 5 V and ground to the display. See docs/capture.md.
 * At 57600 baud, 8N1:
 *     GET IN1 EDID1 DATA  ->  IN1 EDID 1 DATAEDID 00 ff ...   or   ERR NO MONITOR   or   ERR BUS STUCK
 *     any other line      ->  CMD ERR
 * The display is sent an offset and a segment number, and never any data.
 */
#include <avr/io.h>
#include <stdbool.h>
#include <string.h>
#include <util/delay.h>
#include <util/twi.h>

/* An Uno's USB bridge makes 57600 baud as 58,824 (UBRR 16, single speed). With its usual tolerance of 2%, setbaud.h
 * would choose double speed and 57,143: nearer to the name, but 2.9% off the bridge. */
#define BAUD 57600
#define BAUD_TOL 3
#include <util/setbaud.h>

#define SCL_HZ 50000UL /* half of DDC's limit, for long cables and weak pull-ups */
#define EDID_ADDRESS (0x50 << 1)
#define SEGMENT_ADDRESS (0x30 << 1)
#define BLOCK_SIZE 128
#define EXTENSION_COUNT 126
#define TRIES 3
#define STEP_US 200   /* one byte on the bus */
#define STEP_LIMIT 250 /* so a display may stretch the clock for 50 ms */
#define TIMED_OUT 0xFF /* no TWI status has its low bits set */

static const uint8_t HEADER[] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
static uint8_t block[BLOCK_SIZE];
static bool bus_stuck;

static void put_char(char c)
{
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = c;
}

static void put_text(const char *text)
{
    while (*text)
        put_char(*text++);
}

static void put_block(void)
{
    static const char DIGITS[] = "0123456789abcdef";
    for (uint8_t i = 0; i < BLOCK_SIZE; i++) {
        put_char(' ');
        put_char(DIGITS[block[i] >> 4]);
        put_char(DIGITS[block[i] & 15]);
    }
}

/* Waits before it looks, because simavr shows the previous status for a moment. */
static uint8_t twi_step(uint8_t control)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    for (uint8_t waited = 0; waited < STEP_LIMIT; waited++) {
        _delay_us(STEP_US);
        if (bit_is_set(TWCR, TWINT))
            return TW_STATUS;
    }
    bus_stuck = true;
    return TIMED_OUT;
}

/* Takes any acknowledgement, because simavr reports an address's with the code for data. */
static bool twi_send(uint8_t byte)
{
    TWDR = byte;
    uint8_t status = twi_step(0);
    return status == TW_MT_SLA_ACK || status == TW_MT_DATA_ACK || status == TW_MR_SLA_ACK;
}

static bool twi_start(uint8_t address)
{
    uint8_t status = twi_step(_BV(TWSTA));
    return (status == TW_START || status == TW_REP_START) && twi_send(address);
}

static void twi_stop(void)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    _delay_us(STEP_US);
    if (bus_stuck)
        TWCR = 0; /* resets the unit and lets go of both lines */
}

/* One transfer with repeated starts: a STOP would clear the segment pointer. */
static bool transfer_block(uint8_t index)
{
    if (index >= 2 && !(twi_start(SEGMENT_ADDRESS | TW_WRITE) && twi_send(index >> 1)))
        return false;
    if (!(twi_start(EDID_ADDRESS | TW_WRITE) && twi_send((index & 1) * BLOCK_SIZE)))
        return false;
    if (!twi_start(EDID_ADDRESS | TW_READ))
        return false;
    for (uint8_t i = 0; i < BLOCK_SIZE; i++) {
        uint8_t status = twi_step(i < BLOCK_SIZE - 1 ? _BV(TWEA) : 0);
        if (status != TW_MR_DATA_ACK && status != TW_MR_DATA_NACK)
            return false;
        block[i] = TWDR;
    }
    return true;
}

static bool read_block(uint8_t index)
{
    for (uint8_t attempt = 0; attempt < TRIES; attempt++) {
        bus_stuck = false;
        bool done = transfer_block(index);
        twi_stop();
        if (done)
            return true;
    }
    return false;
}

static bool is_valid_base_block(void)
{
    uint8_t sum = 0;
    for (uint8_t i = 0; i < BLOCK_SIZE; i++)
        sum += block[i];
    return sum == 0 && memcmp(block, HEADER, sizeof HEADER) == 0;
}

/* HDMI Forum's override (HF-EEODB) opens the first CTA block, and replaces the base block's count. */
static bool has_count_override(void)
{
    return block[0] == 0x02 && block[1] >= 3 && block[2] >= 7 && block[4] >= 0xE2 && block[5] == 0x78 && block[6];
}

static void send_edid(void)
{
    if (!read_block(0)) {
        put_text(bus_stuck ? "ERR BUS STUCK\r\n" : "ERR NO MONITOR\r\n");
        return;
    }
    /* Address 0x30 is a command to some other chips, so it is only used on what is surely a display. */
    uint8_t reachable = is_valid_base_block() ? 255 : 1;
    uint8_t extensions = block[EXTENSION_COUNT];
    put_text("IN1 EDID 1 DATAEDID");
    put_block();
    for (uint16_t index = 1; index <= extensions && index <= reachable && read_block(index); index++) {
        if (index == 1 && has_count_override())
            extensions = block[6];
        put_block();
    }
    put_text("\r\n");
}

static void read_line(char *line, uint8_t size)
{
    uint8_t length = 0;
    for (;;) {
        loop_until_bit_is_set(UCSR0A, RXC0);
        char c = UDR0;
        if (c == '\r' || c == '\n') {
            if (length)
                break;
        } else if (c && length < size - 1) {
            line[length++] = c;
        }
    }
    line[length] = '\0';
}

int main(void)
{
    UBRR0 = UBRR_VALUE;
    UCSR0A = USE_2X ? _BV(U2X0) : 0;
    UCSR0B = _BV(RXEN0) | _BV(TXEN0);
    PORTC |= _BV(PC4) | _BV(PC5); /* weak pull-ups, so that an open connector reads as "no monitor" */
    TWBR = (F_CPU / SCL_HZ - 16) / 2;

    put_text("EDID reader ready\r\n");
    for (;;) {
        char line[64];
        read_line(line, sizeof line);
        /* Anywhere in the line: the start of a request that came during the last reply may precede it. */
        if (strstr(line, "GET IN1 EDID1 DATA"))
            send_edid();
        else
            put_text("CMD ERR\r\n");
    }
}
