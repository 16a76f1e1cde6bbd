; In C, the optimiser would recognise these and turn each into a call of itself.

        .section .text.fabsf,code
        .global _fabsf, _fabs
_fabsf:
_fabs:
        bclr    w1,#15
        return

        .section .text.copysignf,code
        .global _copysignf, _copysign
_copysignf:
_copysign:
        sl      w1,w1
        sl      w3,w3
        rrc     w1,w1
        return

        .section .text.fabsl,code
        .global _fabsl
_fabsl:
        bclr    w3,#15
        return

        .section .text.copysignl,code
        .global _copysignl
_copysignl:
        sl      w3,w3
        sl      w7,w7
        rrc     w3,w3
        return
