/* Runs a flat Cortex-M0 image under Unicorn, and counts the cycles inside some of its functions.
 *
 *     emulator IMAGE ENTRY INPUT CALL FUNCTION...
 *
 * Calls ENTRY(bytes, size) with the file INPUT. A counted call lasts from the first instruction of
 * a FUNCTION to the end of its return. CALL is 0 to count them all, or N for the Nth alone.
 * Addresses are in hex. Prints the totals, then the cycles spent at each address. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unicorn/unicorn.h>

enum {
    FLASH_SIZE = 0x100000, /* from address 0; RAM follows, and image.lua puts the data there */
    RAM_SIZE = 0x100000,
    INPUT_START = FLASH_SIZE + RAM_SIZE,
    INPUT_SIZE = 0x1000000,
    EXIT_ADDRESS = 0x100, /* below any code */
    THUMB_BIT = 1,
    TAKEN_BRANCH = 2, /* cycles to refill the pipeline */
    MOST_INSTRUCTIONS_A_BYTE = 100000
};

typedef struct meter {
    const uint8_t *flash;
    bool is_counted[FLASH_SIZE];
    uint64_t only_call;

    uint32_t return_address; /* 0 outside a counted call */
    uint32_t previous;       /* the instruction that ran last */
    uint32_t next_in_line;   /* where it leads unless it branches */
    uint64_t in_call;

    uint64_t calls;
    uint64_t total;
    uint64_t most;
    uint64_t costliest_call;
    uint64_t at[FLASH_SIZE];
} meter;

static void fail(const char *what, const char *why) {
    (void)fprintf(stderr, "emulator: %s: %s\n", what, why);
    exit(EXIT_FAILURE);
}

static void must(uc_err error, const char *what) {
    if (error != UC_ERR_OK) {
        fail(what, uc_strerror(error));
    }
}

static uint32_t read_register(uc_engine *engine, int name) {
    uint32_t value = 0;
    must(uc_reg_read(engine, name, &value), "reading a register");
    return value;
}

static void write_register(uc_engine *engine, int name, uint32_t value) {
    must(uc_reg_write(engine, name, &value), "writing a register");
}

/* With no wait states and the one-cycle multiplier, and before any branch is taken. */
static unsigned cycles_of(const uint8_t *instruction) {
    const unsigned opcode = instruction[1];
    const unsigned listed = (unsigned)__builtin_popcount(instruction[0]);
    if (opcode >= 0x48 && opcode <= 0x9F) { /* loads and stores */
        return 2;
    }
    if ((opcode & 0xF6) == 0xB4) { /* PUSH and POP; the lowest bit adds LR or PC */
        return 1 + listed + (opcode & 1);
    }
    if ((opcode & 0xF0) == 0xC0) { /* LDM and STM */
        return 1 + listed;
    }
    return opcode >= 0xF0 ? 2 : 1; /* BL, the only long instruction that C compiles to */
}

static void charge(meter *m, uint32_t address, unsigned cycles) {
    if (m->only_call == 0 || m->only_call == m->calls) {
        m->at[address] += cycles;
        m->in_call += cycles;
    }
}

static void end_call(meter *m) {
    m->total += m->in_call;
    if (m->in_call > m->most) {
        m->most = m->in_call;
        m->costliest_call = m->calls;
    }
    m->in_call = 0;
    m->return_address = 0;
}

/* An instruction is charged when the next begins, since only then is a branch known to be taken. */
static void before_instruction(uc_engine *engine, uint64_t address, uint32_t size, void *context) {
    meter *m = context;
    if (m->return_address != 0) {
        const unsigned branch = address == m->next_in_line ? 0 : TAKEN_BRANCH;
        charge(m, m->previous, cycles_of(m->flash + m->previous) + branch);
        if (address == m->return_address) {
            end_call(m);
        }
    } else if (m->is_counted[address]) {
        m->return_address = read_register(engine, UC_ARM_REG_LR) & ~(uint32_t)THUMB_BIT;
        m->calls++;
    }
    m->previous = (uint32_t)address;
    m->next_in_line = (uint32_t)address + size;
}

static size_t read_file(const char *path, uint8_t *bytes, size_t capacity) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        fail(path, "cannot be opened");
    }
    const size_t size = fread(bytes, 1, capacity, file);
    if (ferror(file) || fgetc(file) != EOF) {
        fail(path, ferror(file) ? "cannot be read" : "is too big for the emulated memory");
    }
    (void)fclose(file);
    return size;
}

static uint32_t code_address(const char *hex) {
    char *end = NULL;
    const unsigned long address = strtoul(hex, &end, 16);
    if (end == hex || *end != '\0' || address >= FLASH_SIZE) {
        fail(hex, "is not an address in flash");
    }
    return (uint32_t)address;
}

static uc_engine *new_machine(uint8_t *memory, meter *m) {
    uc_engine *engine = NULL;
    uc_hook hook = 0;
    must(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &engine), "starting Unicorn");
    must(uc_ctl_set_cpu_model(engine, UC_CPU_ARM_CORTEX_M0), "choosing the Cortex-M0");
    must(uc_mem_map_ptr(engine, 0, FLASH_SIZE, UC_PROT_READ | UC_PROT_EXEC, memory), "flash");
    must(uc_mem_map_ptr(engine, FLASH_SIZE, RAM_SIZE + INPUT_SIZE, UC_PROT_READ | UC_PROT_WRITE,
                        memory + FLASH_SIZE),
         "RAM");
    must(uc_hook_add(engine, &hook, UC_HOOK_CODE, __extension__(void *) before_instruction, m, 0,
                     FLASH_SIZE - 1),
         "watching the code");
    return engine;
}

static uint32_t call(uc_engine *engine, uint32_t entry, size_t input_size) {
    write_register(engine, UC_ARM_REG_R0, INPUT_START);
    write_register(engine, UC_ARM_REG_R1, (uint32_t)input_size);
    write_register(engine, UC_ARM_REG_SP, FLASH_SIZE + RAM_SIZE);
    write_register(engine, UC_ARM_REG_LR, EXIT_ADDRESS | THUMB_BIT);
    const size_t limit = (input_size + 1000) * MOST_INSTRUCTIONS_A_BYTE;
    const uc_err error = uc_emu_start(engine, entry | THUMB_BIT, EXIT_ADDRESS, 0, limit);
    const uint32_t stopped_at = read_register(engine, UC_ARM_REG_PC);
    if (error != UC_ERR_OK || stopped_at != EXIT_ADDRESS) {
        char place[32];
        (void)snprintf(place, sizeof place, "at %" PRIx32, stopped_at);
        fail(place, error != UC_ERR_OK ? uc_strerror(error) : "the image does not return");
    }
    return read_register(engine, UC_ARM_REG_R0);
}

int main(int argc, char **argv) {
    static uint8_t memory[INPUT_START + INPUT_SIZE] __attribute__((aligned(4096)));
    static meter m;
    if (argc < 6) {
        fail("usage", "emulator IMAGE ENTRY INPUT CALL FUNCTION...");
    }
    read_file(argv[1], memory, FLASH_SIZE + RAM_SIZE);
    const size_t input_size = read_file(argv[3], memory + INPUT_START, INPUT_SIZE);
    m.flash = memory;
    m.only_call = strtoull(argv[4], NULL, 10);
    for (int i = 5; i < argc; i++) {
        m.is_counted[code_address(argv[i])] = true;
    }

    uc_engine *engine = new_machine(memory, &m);
    const uint32_t result = call(engine, code_address(argv[2]), input_size);
    uc_close(engine);

    printf("result=%" PRIu32 " calls=%" PRIu64 " total=%" PRIu64 " most=%" PRIu64
           " costliest_call=%" PRIu64 "\n",
           result, m.calls, m.total, m.most, m.costliest_call);
    for (uint32_t address = 0; address < FLASH_SIZE; address++) {
        if (m.at[address] != 0) {
            printf("%" PRIx32 " %" PRIu64 "\n", address, m.at[address]);
        }
    }
    return 0;
}
