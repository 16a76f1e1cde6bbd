; Products wider than the 32 bits that compiled code makes in line.

        .section .text.__multiply_wide,code
        .global ___multiply_wide
___multiply_wide:
        mul.uu  w0,w3,w4
        mul.uu  w1,w2,w6
        exch    w1,w2
        mul.uu  w0,w1,w0
        mul.uu  w2,w3,w2
        add     w1,w4,w1
        addc    w2,w5,w2
        addc    w3,#0,w3
        add     w1,w6,w1
        addc    w2,w7,w2
        addc    w3,#0,w3
        return

        .section .text.__multiply_high,code
        .global ___multiply_high
___multiply_high:
        call    ___multiply_wide
        sl      w1,w1
        addc    w2,#0,w0
        addc    w3,#0,w1
        return

        .section .text.__muldi3,code
        .global ___muldi3
___muldi3:
        push.d  w8
        mul.uu  w0,w7,w8                ; products that reach only the top word gather in W7
        mov     w8,w7
        mul.uu  w1,w6,w8
        add     w7,w8,w7
        mul.uu  w2,w5,w8
        add     w7,w8,w7
        mul.uu  w3,w4,w8
        add     w7,w8,w7
        mul.uu  w0,w6,w8
        mul.uu  w2,w4,w2
        add     w8,w2,w8
        addc    w9,w3,w9
        add     w9,w7,w9
        mov.d   w4,w2
        call    ___multiply_wide
        add     w2,w8,w2
        addc    w3,w9,w3
        pop.d   w8
        return

        .section .text.__multiply_words,code
        .global ___multiply_words
___multiply_words:
        cp0     w1
        bra     z,.Lwords_done
.Lnext_word:
        mul.uu  w2,[w0],w4
        add     w4,w3,[w0++]
        addc    w5,#0,w3
        dec     w1,w1
        bra     nz,.Lnext_word
.Lwords_done:
        mov     w3,w0
        return
