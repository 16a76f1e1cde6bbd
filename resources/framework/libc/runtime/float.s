; IEEE 754 single precision, rounding to nearest even. Operands come in W1:W0 and W3:W2.
; A "sticky" lowest bit stands for any non-zero bits that were dropped below it.

; Rounds the magnitude W1:W0 to a float. W2 is the biased exponent that goes with bit 31, and
; bit 15 of W3 is the sign.
        .section .text.pack,code
pack:
        ff1l    w1,w4
        bra     nc,.Lnormalise
        ff1l    w0,w4
        bra     c,.Lsign
        mov     w0,w1
        clr     w0
        sub     #16,w2
.Lnormalise:
        dec     w4,w4
        bra     z,.Lnormalised
        sub     w2,w4,w2
        subr    w4,#16,w5
        sl      w1,w4,w1
        lsr     w0,w5,w5
        ior     w1,w5,w1
        sl      w0,w4,w0
.Lnormalised:
        dec     w2,w2                   ; the leading one carries into the exponent field
        mov     #254,w4
        cp      w2,w4
        bra     geu,.Lout_of_range
.Lround:
        sl      w0,#8,w4
        lsr     w0,#8,w0
        sl      w1,#8,w5
        ior     w0,w5,w0
        lsr     w1,#8,w1
        sl      w2,#7,w2
        mov     #0x7FFF,w5
        btst.c  w0,#0
        addc    w4,w5,w4                ; carries above a half, and at a half when odd
        addc    w0,#0,w0
        addc    w1,w2,w1
.Lsign:
        btsc    w3,#15
        bset    w1,#15
        return
.Lout_of_range:
        btss    w2,#15
        bra     .Linfinity
        add     w2,#25,w4
        bra     n,.Lunderflow
.Ldenormalise:
        lsr     w1,w1
        rrc     w0,w0
        bra     nc,.Lnothing_dropped
        bset    w0,#0
.Lnothing_dropped:
        inc     w2,w2
        bra     nz,.Ldenormalise
        bra     .Lround
.Lunderflow:
        mul.uu  w0,#0,w0
        bra     .Lsign
.Linfinity:
        clr     w0
        mov     #0x7F80,w1
        bra     .Lsign

        .section .text.invalid,code
invalid:
        clr     w0
        mov     #0x7FC0,w1
        return

        .section .text.add,code
        .global ___subsf3
        .global ___addsf3
___subsf3:
        btg     w3,#15
___addsf3:
        sl      w1,w4
        sl      w3,w5
        cp      w0,w2
        cpb     w4,w5
        bra     geu,.Llarger_first
        exch    w0,w2
        exch    w1,w3
        exch    w4,w5
.Llarger_first:
        xor     w1,w3,w7                ; W7: bit 15 is the result's sign, bit 0 asks to subtract
        lsr     w7,#15,w7
        btsc    w1,#15
        bset    w7,#15
        lsr     w4,#8,w4
        add.b   w4,#1,w6
        bra     z,.Ladd_not_finite
        and     #0x7F,w1
        and     #0x7F,w3
        lsr     w5,#8,w5
        bra     z,.Ladd_subnormal
        bset    w3,#7
.Llarger_normal:
        bset    w1,#7
.Lalign:
        sub     w4,w5,w5
        inc     w4,[w15++]
        sl      w1,#7,w1                ; seven guard bits below, one for the carry above
        lsr     w0,#9,w6
        ior     w1,w6,w1
        sl      w0,#7,w0
        sl      w3,#7,w3
        lsr     w2,#9,w6
        ior     w3,w6,w3
        sl      w2,#7,w2
        cp      w5,#16
        bra     geu,.Lalign_word
.Lalign_bits:
        cp0     w5
        bra     z,.Lcombine
        subr    w5,#16,w6
        sl      w2,w6,w4
        lsr     w2,w5,w2
        sl      w3,w6,w6
        ior     w2,w6,w2
        lsr     w3,w5,w3
        cp0     w4
        bra     z,.Lcombine
        bset    w2,#0
.Lcombine:
        btsc    w7,#0
        bra     .Lsubtract
        add     w0,w2,w0
        addc    w1,w3,w1
.Lsum_ready:
        pop     w2
        mov     w7,w3
        goto    pack
.Lsubtract:
        sub     w0,w2,w0
        subb    w1,w3,w1
        bra     nz,.Lsum_ready
        pop     w2
        return
.Lalign_word:
        cp      w5,#26
        bra     geu,.Lsum_ready         ; under a quarter of the last place
        sub     #16,w5
        cp0     w2
        mov     w3,w2
        clr     w3
        bra     z,.Lalign_bits
        bset    w2,#0
        bra     .Lalign_bits
.Ladd_subnormal:
        mov     #1,w5
        cp0     w4
        bra     nz,.Llarger_normal
        mov     #1,w4
        bra     .Lalign
.Ladd_not_finite:
        sl      w1,#9,w6
        ior     w6,w0,w6
        bra     nz,.Ladd_invalid
        btg     w3,#15
        cp      w1,w3
        bra     z,.Ladd_invalid         ; opposite infinities
        return
.Ladd_invalid:
        goto    invalid

; Leaves 24-bit significands with their leading ones in place, the exponents in W4 and W5 and the
; product's sign in W7. Zero and infinity get exponents so far out that `pack` gives them back.
; W6 counts those two kinds, and exceeds two when there is a NaN.
        .section .text.unpack_pair,code
unpack_pair:
        xor     w1,w3,w7
        clr     w6
        lsr     w1,#7,w4
        and     #0x7F,w1
        ze      w4,w4
        bra     z,.Lfirst_unusual
        add.b   w4,#1,w5
        bra     z,.Lfirst_unusual
        bset    w1,#7
.Lsecond:
        lsr     w3,#7,w5
        and     #0x7F,w3
        ze      w5,w5
        bra     z,.Lsecond_unusual
        add.b   w5,#1,[w15]
        bra     z,.Lsecond_unusual
        bset    w3,#7
        return
.Lfirst_unusual:
        rcall   .Lunusual
        bra     .Lsecond
.Lsecond_unusual:
        rcall   .Lexchange
        rcall   .Lunusual
.Lexchange:
        exch    w0,w2
        exch    w1,w3
        exch    w4,w5
        return
.Lunusual:
        ior     w0,w1,[w15]
        bra     z,.Lzero_or_infinity
        cp0     w4
        bra     z,.Lsubnormal
        add     #3,w6
        return
.Lsubnormal:
        sl      w0,w0
        rlc     w1,w1
        btsc    w1,#7
        return
        dec     w4,w4
        bra     .Lsubnormal
.Lzero_or_infinity:
        inc     w6,w6
        bset    w1,#7
        sl      w4,#3,w4
        sub     #1000,w4
        return

        .section .text.__mulsf3,code
        .global ___mulsf3
___mulsf3:
        call    unpack_pair
        cp      w6,#2
        bra     geu,.Lmultiply_unusual
.Lmultiply:
        add     w4,w5,w6
        sub     #126,w6
        push.d  w6
        mul.uu  w0,w2,w4
        mul.uu  w1,w3,w6
        exch    w1,w3
        mul.uu  w0,w1,w0
        mul.uu  w2,w3,w2
        add     w0,w2,w0
        addc    w1,w3,w1
        add     w0,w5,w0
        addc    w1,w6,w1
        cp0     w4
        bra     z,.Lproduct_exact
        bset    w0,#0
.Lproduct_exact:
        pop.d   w2
        goto    pack
.Lmultiply_unusual:
        bra     gtu,.Lmultiply_invalid
        cp      w4,w5
        bra     z,.Lmultiply            ; all but zero times infinity
.Lmultiply_invalid:
        goto    invalid

        .section .text.__divsf3,code
        .global ___divsf3
___divsf3:
        call    unpack_pair
        cp      w6,#2
        bra     geu,.Ldivide_unusual
.Ldivide:
        sub     w4,w5,w6
        add     #127,w6
        push.d  w6
        sl      w1,#7,w1
        lsr     w0,#9,w4
        ior     w1,w4,w1
        sl      w0,#7,w0
        sl      w3,#8,w3
        lsr     w2,#8,w4
        ior     w3,w4,w3
        sl      w2,#8,w2
        call    ___divide_fraction
        pop.d   w2
        goto    pack
.Ldivide_unusual:
        bra     gtu,.Ldivide_invalid
        cp      w4,w5
        bra     nz,.Ldivide             ; all but zero by zero and infinity by infinity
.Ldivide_invalid:
        goto    invalid

; Each gives -1, 0 or 1. They differ in W4, the answer when an operand is NaN.
        .section .text.compare,code
        .global ___gtsf2
        .global ___gesf2
        .global ___eqsf2
        .global ___nesf2
        .global ___ltsf2
        .global ___lesf2
        .global ___unordsf2
___unordsf2:
        mov     #2,w4
        rcall   .Lcompare
        cp      w0,#2
        bra     nz,.Lequal
        retlw   #1,w0
___gtsf2:
___gesf2:
        setm    w4
        bra     .Lcompare
___eqsf2:
___nesf2:
___ltsf2:
___lesf2:
        mov     #1,w4
.Lcompare:
        mov     #0xFF00,w7
        sl      w1,w5
        cp      w0,#0
        cpb     w5,w7
        bra     gtu,.Lunordered
        sl      w3,w6
        cp      w2,#0
        cpb     w6,w7
        bra     gtu,.Lunordered
        xor     w1,w3,w4
        bra     n,.Lsigns_differ
        cp      w0,w2
        cpb     w1,w3
        bra     z,.Lequal
        bra     gtu,.Lby_sign
        btg     w1,#15
.Lby_sign:
        asr     w1,#15,w0
        bset    w0,#0
        return
.Lsigns_differ:
        ior     w5,w6,w5
        ior     w5,w0,w5
        ior     w5,w2,w5
        bra     nz,.Lby_sign
.Lequal:
        retlw   #0,w0
.Lunordered:
        mov     w4,w0
        return

        .section .text.from_integer,code
        .global ___floatsisf
        .global ___floatunsisf
        .global ___float_scale
___floatsisf:
        mov     #158,w2
        ior     w1,#0,w3
        bra     nn,.Lmagnitude_ready
        subr    w0,#0,w0
        subbr   w1,#0,w1
        bra     .Lmagnitude_ready
___floatunsisf:
        clr     w2
___float_scale:
        add     #158,w2
        clr     w3
.Lmagnitude_ready:
        goto    pack

; One routine serves both: a negative value wraps when it is taken as unsigned.
        .section .text.to_integer,code
        .global ___fixsfsi
        .global ___fixunssfsi
___fixsfsi:
___fixunssfsi:
        mov     w1,w3
        lsr     w1,#7,w2
        ze      w2,w2
        mov     #158,w4
        sub     w4,w2,w2                ; how far right the leading one moves from bit 31
        bra     n,.Ltoo_large
        cp      w2,#31
        bra     gtu,.Lbelow_one
        sl      w1,#8,w1
        bset    w1,#15
        lsr     w0,#8,w4
        ior     w1,w4,w1
        sl      w0,#8,w0
        btss    w2,#4
        bra     .Ltruncate
        mov     w1,w0
        clr     w1
.Ltruncate:
        and     #15,w2
        bra     z,.Ltruncated
        subr    w2,#16,w4
        lsr     w0,w2,w0
        sl      w1,w4,w4
        ior     w0,w4,w0
        lsr     w1,w2,w1
.Ltruncated:
        btss    w3,#15
        return
        subr    w0,#0,w0
        subbr   w1,#0,w1
        return
.Lbelow_one:
        mul.uu  w0,#0,w0
        return
.Ltoo_large:
        asr     w3,#15,w0               ; the nearest long
        com     w0,w0
        mov     w0,w1
        btg     w1,#15
        return
