; 64-bit shifts and bit counts. In C, the optimiser would turn each into a call of itself.

        .section .text.__ashldi3,code
        .global ___ashldi3
___ashldi3:
        and     #63,w4
.Lleft_words:
        cp      w4,#16
        bra     ltu,.Lleft_bits
        mov     w2,w3
        mov     w1,w2
        mov     w0,w1
        clr     w0
        sub     #16,w4
        bra     .Lleft_words
.Lleft_bits:
        mov     #1,w5
        sl      w5,w4,w5
        sl      w3,w4,w3
        mul.uu  w2,w5,w6
        ior     w3,w7,w3
        mov     w6,w2
        mul.uu  w1,w5,w6
        ior     w2,w7,w2
        mul.uu  w0,w5,w0
        ior     w1,w6,w1
        return

        .section .text.shift_right,code
        .global ___ashrdi3
        .global ___lshrdi3
___ashrdi3:
        asr     w3,#15,w7               ; W7 is what comes in from the left
        bra     .Lright
___lshrdi3:
        clr     w7
.Lright:
        and     #63,w4
.Lright_words:
        cp      w4,#16
        bra     ltu,.Lright_bits
        mov     w1,w0
        mov     w2,w1
        mov     w3,w2
        mov     w7,w3
        sub     #16,w4
        bra     .Lright_words
.Lright_bits:
        cp0     w4
        bra     z,.Lright_done
        subr    w4,#16,w5
        lsr     w0,w4,w0
        sl      w1,w5,w6
        ior     w0,w6,w0
        lsr     w1,w4,w1
        sl      w2,w5,w6
        ior     w1,w6,w1
        lsr     w2,w4,w2
        sl      w3,w5,w6
        ior     w2,w6,w2
        lsr     w3,w4,w3
        sl      w7,w5,w6
        ior     w3,w6,w3
.Lright_done:
        return

; FF1L and FF1R count from one and set C for a word of zeros. Zero has as many zeros as bits.
        .section .text.leading_zeros,code
        .global ___clzdi2
        .global ___clzsi2
___clzsi2:
        setm    w5
        bra     .Lleading_low
___clzdi2:
        setm    w5
        ff1l    w3,w4
        bra     nc,.Lleading_found
        add     #16,w5
        ff1l    w2,w4
        bra     nc,.Lleading_found
        add     #16,w5
.Lleading_low:
        ff1l    w1,w4
        bra     nc,.Lleading_found
        add     #16,w5
        ff1l    w0,w4
        bra     nc,.Lleading_found
        mov     #17,w4
.Lleading_found:
        add     w4,w5,w0
        return

        .section .text.trailing_zeros,code
        .global ___ctzdi2
        .global ___ctzsi2
___ctzsi2:
        mov     #1,w2
___ctzdi2:
        setm    w5
        ff1r    w0,w4
        bra     nc,.Ltrailing_found
        add     #16,w5
        ff1r    w1,w4
        bra     nc,.Ltrailing_found
        add     #16,w5
        ff1r    w2,w4
        bra     nc,.Ltrailing_found
        add     #16,w5
        ff1r    w3,w4
        bra     nc,.Ltrailing_found
        mov     #17,w4
.Ltrailing_found:
        add     w4,w5,w0
        return

        .section .text.population,code
        .global ___popcountdi2
        .global ___popcountsi2
___popcountsi2:
        mul.uu  w0,#0,w2
___popcountdi2:
        clr     w4
        rcall   .Lcount_word
        mov     w1,w0
        rcall   .Lcount_word
        mov     w2,w0
        rcall   .Lcount_word
        mov     w3,w0
        rcall   .Lcount_word
        mov     w4,w0
        return
.Lcount_word:
        lsr     w0,w0
        addc    w4,#0,w4
        cp0     w0
        bra     nz,.Lcount_word
        return
