@ One instruction of each cost, with its cycles, to check the emulator by. They add up to 45.
    .syntax unified
    .thumb
    .global drive, known

    .thumb_func
drive:
    push {r4, lr}
    bl known
    pop {r4, pc}

    .thumb_func
known:
    push {r4, r5, lr}   @ 4
    sub sp, #8          @ 1
    mov r4, sp          @ 1
    stm r4!, {r0, r1}   @ 3
    mov r4, sp          @ 1
    ldrb r5, [r4]       @ 2
    str r5, [sp]        @ 2
    ldm r4!, {r0, r1}   @ 3
    ldr r0, =0x12345678 @ 2
    muls r0, r1         @ 1
    movs r0, #2         @ 1
1:  subs r0, #1         @ 1, twice
    bne 1b              @ 3 when taken, then 1
    bl leaf             @ 4
    b 2f                @ 3
    nop
2:  add sp, #8          @ 1
    pop {r4, r5, pc}    @ 6

    .thumb_func
leaf:
    nop                 @ 1
    bx lr               @ 3
