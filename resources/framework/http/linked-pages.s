; Reads an image that is linked into program memory, three bytes to a word, lowest first.

; void flyportReadLinkedPages(uint32_t offset /* w1:w0 */, void *bytes /* w2 */, uint16_t length /* w3 */)
    .section .text.flyportReadLinkedPages, code
    .global _flyportReadLinkedPages
_flyportReadLinkedPages:
    push TBLPAG
    ; Counting in pairs of words keeps the quotient within 16 bits.
    mov #6, w4
    repeat #17
    div.ud w0, w4
    mov w1, w6
    mul.uu w0, #4, w4
    mov #tbloffset(_flyportLinkedPages), w0
    add w4, w0, w4
    mov #tblpage(_flyportLinkedPages), w0
    addc w5, w0, w5
    sub w6, #3, w0
    bra ltu, .Lenter
    mov w0, w6
    add w4, #2, w4
    addc w5, #0, w5
.Lenter:
    mov w5, TBLPAG
    add w2, w3, w3
    cp w6, #1
    bra ltu, .Llow
    bra z, .Lmiddle
    bra .Lhigh

    ; w5:w4 is the word's address, and w3 the end of the destination.
.Lnext:
    tblrdh.b [w4], [w2++]
    add w4, #2, w4
    bra nc, .Llow
    inc TBLPAG
.Llow:
    cp w2, w3
    bra z, .Ldone
    tblrdl.b [w4], [w2++]
.Lmiddle:
    cp w2, w3
    bra z, .Ldone
    add w4, #1, w0
    tblrdl.b [w0], [w2++]
.Lhigh:
    cp w2, w3
    bra nz, .Lnext
.Ldone:
    pop TBLPAG
    return
