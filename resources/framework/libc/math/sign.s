; In C, the optimiser would recognise these and turn each into a call of itself.

        .section .text.fabsf,code
        .global _fabsf, _fabs, _fabsl
_fabsf:
_fabs:
_fabsl:
        bclr    w1,#15
        return

        .section .text.copysignf,code
        .global _copysignf, _copysign, _copysignl
_copysignf:
_copysign:
_copysignl:
        sl      w1,w1
        sl      w3,w3
        rrc     w1,w1
        return
