        .section .text.setjmp,code
        .global _setjmp
_setjmp:
        mov.d   w8,[w0++]
        mov.d   w10,[w0++]
        mov.d   w12,[w0++]
        mov     w14,[w0++]
        sub     w15,#4,w1               ; the caller's stack pointer, where the return address lies
        mov     w1,[w0++]
        mov     [w1++],[w0++]
        mov     [w1],[w0]
        retlw   #0,w0

        .section .text.longjmp,code
        .global _longjmp
_longjmp:
        mov.d   [w0++],w8
        mov.d   [w0++],w10
        mov.d   [w0++],w12
        mov     [w0++],w14
        mov     [w0++],w15
        mov.d   [w0],w2
        push.d  w2
        ior     w1,#0,w0
        bra     nz,.Lvalue_given
        mov     #1,w0
.Lvalue_given:
        return
