/* Runs ATmega328P firmware in simavr, with an E-DDC monitor on its I2C pins and its UART on a pty.
 * usage: monitor_on_avr firmware.elf [edid.bin]     Prints "PTY <path>". Without edid.bin there is no monitor.
 * With the first byte that the firmware sends, it prints "BAUD <rate>", worked out from the UART's registers.
 * It exits at once if the firmware writes anything but one offset or segment byte.
 */
#include <fcntl.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <avr_twi.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>

#define EDID_ADDRESS 0xA0
#define SEGMENT_ADDRESS 0x60
#define UCSR0A 0xC0
#define U2X0 0x02
#define UBRR0 0xC4
#define LIFETIME_S 300 /* never outlives a test */
#define UART(irq) avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), irq)
#define TWI(irq) avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), irq)

static avr_t *avr;
static uint8_t rom[32768], selected, segment, offset;
static size_t rom_size;
static int pty, bytes_written, uart_has_room = 1;

static void answer(uint8_t condition, uint8_t data)
{
    avr_raise_irq(TWI(TWI_IRQ_INPUT), avr_twi_irq_msg(condition, selected, data));
}

static void on_twi(avr_irq_t *irq, uint32_t value, void *context)
{
    avr_twi_msg_irq_t message = {.u.v = value};
    unsigned condition = message.u.twi.msg, address = message.u.twi.addr;
    if (condition & TWI_COND_STOP)
        selected = segment = 0;
    if (condition & TWI_COND_START) {
        int present = (address & ~1) == EDID_ADDRESS ? rom_size > 0 : address == SEGMENT_ADDRESS && rom_size > 256;
        selected = present ? address : 0;
        bytes_written = 0;
        if (selected)
            answer(TWI_COND_ACK, 1);
    }
    if (selected && condition & TWI_COND_WRITE) {
        if (++bytes_written > 1) {
            fputs("the firmware wrote data to the monitor\n", stderr);
            exit(3);
        }
        *(selected == SEGMENT_ADDRESS ? &segment : &offset) = message.u.twi.data;
        answer(TWI_COND_ACK, 1);
    }
    if (selected && condition & TWI_COND_READ)
        answer(TWI_COND_READ, rom[(segment & 127) * 256 + offset++]);
}

static void on_uart_output(avr_irq_t *irq, uint32_t value, void *context)
{
    static int announced;
    uint8_t byte = value;
    if (!announced++) {
        int divisor = (avr->data[UBRR0] | avr->data[UBRR0 + 1] << 8) + 1;
        printf("BAUD %.0f\n", avr->frequency / (avr->data[UCSR0A] & U2X0 ? 8.0 : 16.0) / divisor);
        fflush(stdout);
    }
    if (write(pty, &byte, 1) < 0)
        perror("pty");
}

static void on_uart_flow(avr_irq_t *irq, uint32_t value, void *has_room)
{
    uart_has_room = has_room != NULL;
}

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    if (argc < 2 || elf_read_firmware(argv[1], &firmware))
        return 2;
    if (argc > 2) {
        FILE *file = fopen(argv[2], "rb");
        if (!file)
            return 2;
        rom_size = fread(rom, 1, sizeof rom, file);
    }
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = 16000000;
    avr_load_firmware(avr, &firmware);

    int port;
    char port_name[64];
    struct termios mode;
    if (openpty(&pty, &port, port_name, NULL, NULL))
        return 2;
    tcgetattr(port, &mode);
    cfmakeraw(&mode);
    tcsetattr(port, TCSANOW, &mode);
    fcntl(pty, F_SETFL, O_NONBLOCK);

    uint32_t no_echo_or_sleep = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_echo_or_sleep);
    avr_irq_register_notify(UART(UART_IRQ_OUTPUT), on_uart_output, NULL);
    avr_irq_register_notify(UART(UART_IRQ_OUT_XON), on_uart_flow, avr);
    avr_irq_register_notify(UART(UART_IRQ_OUT_XOFF), on_uart_flow, NULL);
    avr_irq_register_notify(TWI(TWI_IRQ_OUTPUT), on_twi, NULL);

    printf("PTY %s\n", port_name);
    fflush(stdout);
    alarm(LIFETIME_S);
    for (uint8_t byte;;) {
        for (int step = 0; step < 2000; step++) {
            int state = avr_run(avr);
            if (state == cpu_Done || state == cpu_Crashed)
                return 1;
        }
        if (uart_has_room && read(pty, &byte, 1) == 1)
            avr_raise_irq(UART(UART_IRQ_INPUT), byte);
    }
}
