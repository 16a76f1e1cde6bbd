; Rewrites all flash below the bootloader from the image in the SPI flash. Like the real
; bootloader, it checks neither the image nor that a chip is there.

        .equ    SPI_READ, 0x03
        .equ    IMAGE_ADDRESS, 0x1C0000

upgrade:
        bset    SELECT_LAT, #SELECT_BIT
        bclr    SELECT_TRIS, #SELECT_BIT
        route   SCK3OUT_SELECTOR, SCK3OUT_CHOICE
        route   SDO3_SELECTOR, SDO3_CHOICE
        route   SDI3_SELECTOR, SDI3_CHOICE
        mov     #0x013B, w0             ; master, mode 0, 8 MHz
        mov     w0, SPI3CON1
        bset    SPI3STAT, #15           ; SPIEN
        bclr    SELECT_LAT, #SELECT_BIT
        mov     #SPI_READ, w0
        rcall   transfer
        mov     #IMAGE_ADDRESS >> 16, w0
        rcall   transfer
        clr     w0
        rcall   transfer
        clr     w0
        rcall   transfer
        clr     w8
        clr     w9

next_row:
        mov     #BUFFER, w2
        mov     #ROW_WORDS, w3
1:      rcall   transfer                ; the image has low, middle, upper
        mov.b   w0, [w2 + 1]
        rcall   transfer
        mov.b   w0, [w2 + 2]
        rcall   transfer
        mov.b   w0, [w2]
        add     w2, #3, w2
        dec     w3, w3
        bra     nz, 1b

        ior     w8, w9, w0
        bra     nz, 1f
        mov     #BUFFER, w1
        mov     #JUMP_COPY, w2
        rcall   copy_jump
        rcall   force_reset_jump
; W13 is 0 if the image's jump went to the bootloader already.
        mov     #BUFFER, w1
        mov     #JUMP_COPY, w2
        clr     w13
        .rept   3
        mov     [w1++], w0
        xor     w0, [w2++], w0
        ior     w0, w13, w13
        .endr

1:      rcall   is_last_row
        bra     nz, 1f
        mov     #JUMP_COPY, w1
        mov     #BUFFER + 3 * (ROW_WORDS - 2), w2
        cp0     w13
        bra     z, 1f
        rcall   copy_jump
1:      mov     #PAGE_ADDRESSES - 1, w0
        and     w9, w0, w0
        bra     nz, 1f
        rcall   erase_page
1:      rcall   write_row
        rcall   is_last_row
        bra     z, 1f
        add     #ROW_ADDRESSES, w9
        addc    #0, w8
        bra     next_row

1:      bset    SELECT_LAT, #SELECT_BIT
        bset    SELECT_TRIS, #SELECT_BIT
        clr     SPI3STAT
        route   SCK3OUT_SELECTOR, NO_OUTPUT_FUNCTION
        route   SDO3_SELECTOR, NO_OUTPUT_FUNCTION
        route   SDI3_SELECTOR, NO_INPUT_PIN
        return

is_last_row:
        mov     #(BOOTLOADER_START - ROW_ADDRESSES) & 0xFFFF, w0
        cp      w9, w0
        cpb     w8, #TOP_PAGE
        return

copy_jump:
        repeat  #2
        mov     [w1++], [w2++]
        return

; Sends W0, and puts the byte that came back in its place.
transfer:
        mov     w0, SPI3BUF
1:      btss    SPI3STAT, #0            ; SPIRBF
        bra     1b
        mov     SPI3BUF, w0
        return
