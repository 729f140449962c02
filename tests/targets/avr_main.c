/* Checks a bundle's vectors and examples on an AVR, and says how it went on the UART. */
#include <avr/io.h>
#include <avr/sleep.h>

const char *check_all_examples(void);

static void say(const char *text) {
    for (; *text != '\0'; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = (uint8_t)*text;
    }
}

int main(void) {
    UCSR0B = _BV(TXEN0);
    const char *fault = check_all_examples();
    say(fault != 0 ? fault : sizeof(int) == 2 ? "all right with a 16-bit int" : "int is too wide");
    say("\n");
    sleep_mode(); /* with interrupts off, this ends the simulation */
    return 0;
}
