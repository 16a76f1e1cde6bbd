; Block moves, at a cycle for each word where the addresses allow. REPEAT counts to 16384, which is
; all of RAM.

        .section .text.copy,code
        .global _memmove
        .global _memcpy
_memmove:
        sub     w0,w1,w3
        cp      w3,w2
        bra     geu,_memcpy             ; the target does not start inside the source
        add     w0,w2,w3
        add     w1,w2,w1
        dec     w2,w2
        repeat  w2
        mov.b   [--w1],[--w3]
        return
_memcpy:
        mov     w0,w3
        ior     w0,w1,w4
        btsc    w4,#0
        bra     .Lcopy_bytes
        lsr     w2,w4
        bra     z,.Lcopy_bytes
        dec     w4,w4
        repeat  w4
        mov     [w1++],[w3++]
        and     #1,w2
.Lcopy_bytes:
        dec     w2,w2
        bra     n,.Lcopied
        repeat  w2
        mov.b   [w1++],[w3++]
.Lcopied:
        return

        .section .text.memset,code
        .global _memset
_memset:
        mov     w0,w3
        dec     w2,w2
        bra     n,.Lfilled
        repeat  w2
        mov.b   w1,[w3++]
.Lfilled:
        return
