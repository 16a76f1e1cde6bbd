; The emulated board's serial bootloader. It speaks the protocol of the one on real Flyports and
; keeps its hazards: it checks neither count nor alignment, and it guards no page but its own.
; Addresses and pins come from board.inc, which electron/flasher/build-bootloader.ts writes.
;
; W8:W9 program address (page, offset)    W10 command    W11 checksum    W12 flags

        .include "board.inc"

        .equ    ERASE_BIT, 0            ; of a command
        .equ    WRITE_BIT, 1
        .equ    ERASE_PENDING, 0        ; of W12
        .equ    HAS_WRITTEN, 1
        .equ    BAUD_DIVISOR, 34        ; 16 MHz / (4 * 35) = 114,286 baud
        .equ    THIRD_OF_TIMEOUT, 62083 ; 2.98 s / 3, in ticks of 16 us
        .equ    NVM_ERASE_PAGE, 0x4042
        .equ    NVM_WRITE_ROW, 0x4001
        .equ    ROW_WORDS, ROW_ADDRESSES / 2
        .equ    TOP_PAGE, BOOTLOADER_START >> 16
        .equ    BUFFER, RAM_START       ; 256 bytes, the most that a count can ask for
        .equ    JUMP_COPY, BUFFER + 256
        .equ    STACK, JUMP_COPY + 6

        .macro  route selector, choice
        mov     #\choice, w0
        mov.b   WREG, \selector
        .endm

        .section .bootloader, code, address(APPLICATION_JUMP)
        .global __reset
        .global __DefaultInterrupt

; Until a download puts a jump here, leaving the bootloader leads back into it.
application:
        nop
        nop

__reset:
        mov     #STACK, w15
        clr     w12
        setm    AD1PCFGL
        mov     #0xE0, w0               ; priority 7: a request ends Idle but takes no vector
        mov     w0, SR
        route   U2RX_SELECTOR, U2RX_CHOICE
        route   U2TX_SELECTOR, U2TX_CHOICE
        clr     U2MODE
        mov     #BAUD_DIVISOR, w0
        mov     w0, U2BRG
        mov     #0x8008, w0             ; UARTEN, BRGH
        mov     w0, U2MODE
        bset    U2STA, #10              ; UTXEN
        bset    IEC1, #14               ; U2RXIE
        mov     #THIRD_OF_TIMEOUT, w0
        mov     w0, PR1
        mov     #0x8030, w0             ; TON, 1:256
        mov     w0, T1CON
        bset    IEC0, #3                ; T1IE

        rcall   receive
        xor     #HELLO, w0
        bra     nz, leave
        mov     #FLYPORT_DEVICE_ID, w0
        rcall   send
        mov     #0x01, w0               ; version 1.3.1
        rcall   send
        mov     #0x31, w0
        rcall   send
accept:
        mov     #'K', w0
reply:
        rcall   send

        clr     w11
        rcall   receive
        mov     w0, w8
        rcall   receive
        sl      w0, #8, w9
        rcall   receive
        ior     w0, w9, w9
        bclr    w9, #0
        rcall   receive
        mov     w0, w10
        rcall   receive
        mov     w0, w3
        mov     #BUFFER, w2
1:      rcall   receive
        mov.b   w0, [w2++]
        dec.b   w3, w3
        bra     nz, 1b

        mov     #'N', w0
        cp0.b   w11
        bra     nz, reply
        btss    w10, #ERASE_BIT
        bra     1f
        bset    w12, #ERASE_PENDING
        bra     accept
1:      mov     #'U', w0
        btss    w10, #WRITE_BIT
        bra     reply

; A row that starts out of line just below the bootloader would end inside it.
        mov     #'P', w0
        cp      w8, #TOP_PAGE
        bra     nz, 1f
        mov     #(BOOTLOADER_START - ROW_ADDRESSES) & 0xFFFF, w1
        cp      w9, w1
        bra     leu, 1f
        mov     #BOOTLOADER_END & 0xFFFF, w1
        cp      w9, w1
        bra     ltu, reply
1:      ior     w8, w9, w0
        bra     nz, 1f
        rcall   force_reset_jump
1:      btsc    w12, #ERASE_PENDING
        rcall   erase_page
        bclr    w12, #ERASE_PENDING
        rcall   write_row

        mov     #'V', w0
        mov     #BUFFER, w2
        mov     #ROW_WORDS, w3
1:      tblrdh.b [w9], w1
        cp.b    w1, [w2++]
        bra     nz, reply
        tblrdl.b [w9++], w1
        cp.b    w1, [w2++]
        bra     nz, reply
        tblrdl.b [w9++], w1
        cp.b    w1, [w2++]
        bra     nz, reply
        dec     w3, w3
        bra     nz, 1b
        bset    w12, #HAS_WRITTEN
        bra     accept

leave:
        mov     #STACK, w15
        mov     #TOP_PAGE, w8
        mov     w8, TBLPAG
        mov     #(APPLICATION_JUMP + 2) & 0xFFFF, w9
        tblrdl  [w9], w0
        com     w0, w0
        bra     nz, 1f
        rcall   upgrade
1:      btss    w12, #HAS_WRITTEN
        bra     1f
        mov     #TOP_PAGE, w8           ; the two pages of saved settings
        mov     #BOOTLOADER_END & 0xFFFF, w9
        rcall   erase_page
        mov     #(BOOTLOADER_END + PAGE_ADDRESSES) & 0xFFFF, w9
        rcall   erase_page
; As on a real board, UART2 stays on and the analog pins stay digital.
1:      route   U2RX_SELECTOR, NO_INPUT_PIN
        route   U2TX_SELECTOR, NO_OUTPUT_FUNCTION
        clr     T1CON
        clr     TMR1
        setm    PR1
        clr     IEC0
        clr     IEC1
        clr     IFS0
        clr     IFS1
        clr     TBLPAG
        bclr    RCON, #2                ; IDLE
        clr     SR
        bra     application

__DefaultInterrupt:
        reset

; W0 = the next byte, which is added to W11. Leaves the bootloader if none comes in time.
receive:
        clr     TMR1
        bclr    IFS0, #3                ; T1IF
        mov     #3, w1
1:      bclr    IFS1, #14               ; U2RXIF
        btsc    U2STA, #0               ; URXDA
        bra     2f
        bclr    U2STA, #1               ; OERR, which stops the receiver
        pwrsav  #1
        btss    IFS0, #3
        bra     1b
        bclr    IFS0, #3
        dec     w1, w1
        bra     nz, 1b
        bra     leave
2:      mov     U2RXREG, w0
        ze      w0, w0
        add     w11, w0, w11
        return

send:
        btsc    U2STA, #9               ; UTXBF
        bra     send
        mov     w0, U2TXREG
        return

; The buffer holds each word as it comes on the line: upper, low, middle.
force_reset_jump:
        mov     #0x04 | (BOOTLOADER_START & 0xFF) << 8, w0
        mov     w0, BUFFER
        mov     #(BOOTLOADER_START >> 8) & 0xFF, w0
        mov     w0, BUFFER + 2
        mov     #TOP_PAGE, w0
        mov     w0, BUFFER + 4
        return

erase_page:
        mov     w8, TBLPAG
        tblwtl  w9, [w9]
        mov     #NVM_ERASE_PAGE, w0
        bra     commit

write_row:
        mov     w8, TBLPAG
        mov     w9, w1
        mov     #BUFFER, w2
        mov     #ROW_WORDS, w3
1:      tblwth.b [w2++], [w1]
        tblwtl.b [w2++], [w1++]
        tblwtl.b [w2++], [w1++]
        dec     w3, w3
        bra     nz, 1b
        mov     #NVM_WRITE_ROW, w0
commit:
        mov     w0, NVMCON
        mov     #0x55, w0
        mov     w0, NVMKEY
        mov     #0xAA, w0
        mov     w0, NVMKEY
        bset    NVMCON, #15             ; WR
        nop
        nop
1:      btsc    NVMCON, #15
        bra     1b
        return

        .include "upgrade.s"
