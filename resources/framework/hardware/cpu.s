; The operations declared in flyport/cpu.h.

        .section .text.flyportMaskInterrupts,code
        .global _flyportMaskInterrupts
_flyportMaskInterrupts:
        mov     #0xE0, w1               ; the IPL bits
        mov     SR, w0
        and     w0, w1, w0
        mov     w1, SR
        return

        .section .text.flyportRestoreInterrupts,code
        .global _flyportRestoreInterrupts
_flyportRestoreInterrupts:
        mov     w0, SR
        return

        .section .text.flyportSetBits,code
        .global _flyportSetBits
_flyportSetBits:
        ior     w1, [w0], [w0]
        return

        .section .text.flyportClearBits,code
        .global _flyportClearBits
_flyportClearBits:
        com     w1, w1
        and     w1, [w0], [w0]
        return
