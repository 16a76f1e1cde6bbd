/* The predefined macros and built-in functions of the C30 compiler. Every source file starts with
 * this header. */
#ifndef _C30_DIALECT_H
#define _C30_DIALECT_H

#undef MSP430
#undef __MSP430__
#define __C30__ 1
#define __C30 1
#define __C30_VERSION__ 330
#define __dsPIC30__ 1
#define __PIC24F__ 1
#define __PIC24FJ256GA106__ 1

/* All of this chip's RAM is within reach of a plain pointer. */
#define __eds__
/* Such a pointer has 32 bits, and reaches all of flash. */
#define __prog__ __attribute__((__address_space__(1)))
#define __psv__ __prog__

/* The stack grows upward, so each further argument lies below the one before. A BYTE is found in
 * the low half of the int that it was promoted to. */
#define __builtin_va_arg(list, type)                                                               \
    (*(__typeof__(type) *)(void *)((list) -= (sizeof(type) + 1u) & ~1u))

/* Clang's own versions of these fail on a target with a 16-bit int. */
#define __builtin_prefetch(address, ...) ((void)(address))
void *__c30_return_address(long) __asm__("llvm.returnaddress");
void *__c30_frame_address(long) __asm__("llvm.frameaddress.p0");
#define __builtin_return_address(level) __c30_return_address(level)
#define __builtin_frame_address(level) __c30_frame_address(level)

/* GCC's buffer is too short for all the registers, so it points to one that is not. */
int __c30_setjmp(void *) __asm__("setjmp") __attribute__((__returns_twice__));
void __c30_longjmp(void *, int) __asm__("longjmp") __attribute__((__noreturn__));
#define __builtin_setjmp(buffer) __c30_setjmp(*(void **)(buffer) = (unsigned[10]){0})
#define __builtin_longjmp(buffer, value) __c30_longjmp(*(void **)(buffer), value)

#define __builtin_isinff(value) __builtin_isinf(value)
#define __builtin_isinfl(value) __builtin_isinf(value)
#define __builtin_isnanf(value) __builtin_isnan(value)
#define __builtin_isnanl(value) __builtin_isnan(value)

/* Left to the optimiser, the argument would be evaluated, and in users' code its reads stay. */
#ifndef __OPTIMIZE__
#define __builtin_constant_p(value) __builtin_choose_expr(__builtin_constant_p(value), 1, 0)
#endif

#define __builtin_nop() __extension__({ __asm__ volatile("nop"); })
#define __builtin_clrwdt() __extension__({ __asm__ volatile("clrwdt"); })
#define __builtin_software_breakpoint() __builtin_nop()
#define __builtin_disi(cycles)                                                                     \
    __extension__({ __asm__ volatile("disi #%0" : : "i"(cycles) : "memory"); })
#define __builtin_btg(word, bit) ((void)(*(volatile unsigned *)(word) ^= 1u << (bit)))

#define __c30_address_part(part, object)                                                           \
    __extension__({                                                                                \
        unsigned __c30_part;                                                                       \
        __asm__("mov #" part "(%1),%0" : "=r"(__c30_part) : "i"(object));                          \
        __c30_part;                                                                                \
    })
#define __builtin_tblpage(object) __c30_address_part("tblpage", object)
#define __builtin_tbloffset(object) __c30_address_part("tbloffset", object)
#define __builtin_psvpage(object) __c30_address_part("psvpage", object)
#define __builtin_psvoffset(object) __c30_address_part("psvoffset", object)
#define __builtin_tbladdress(object)                                                               \
    ((unsigned long)__builtin_tblpage(object) << 16 | __builtin_tbloffset(object))

#define __C30_BUILTIN static __inline__ __attribute__((__always_inline__, __unused__))

#define __C30_TABLE_READ(name, type, instruction)                                                  \
    __C30_BUILTIN type name(unsigned __offset)                                                     \
    {                                                                                              \
        type __value;                                                                              \
        __asm__ volatile(instruction " [%1],%0" : "=r"(__value) : "r"(__offset));                  \
        return __value;                                                                            \
    }
__C30_TABLE_READ(__builtin_tblrdl, unsigned, "tblrdl")
__C30_TABLE_READ(__builtin_tblrdh, unsigned, "tblrdh")
__C30_TABLE_READ(__builtin_tblrdlb, unsigned char, "tblrdl.b")
__C30_TABLE_READ(__builtin_tblrdhb, unsigned char, "tblrdh.b")

#define __C30_TABLE_WRITE(name, instruction)                                                       \
    __C30_BUILTIN void name(unsigned __offset, unsigned __value)                                   \
    {                                                                                              \
        __asm__ volatile(instruction " %1,[%0]" : : "r"(__offset), "r"(__value));                  \
    }
__C30_TABLE_WRITE(__builtin_tblwtl, "tblwtl")
__C30_TABLE_WRITE(__builtin_tblwth, "tblwth")
__C30_TABLE_WRITE(__builtin_tblwtlb, "tblwtl.b")
__C30_TABLE_WRITE(__builtin_tblwthb, "tblwth.b")

/* The chip takes a protected write only straight after its two keys, so each sequence is one
 * statement and holds interrupts off. */
#define __C30_OSCCON_WRITE(name, byte, first_key, second_key)                                      \
    __C30_BUILTIN void name(unsigned char __value)                                                 \
    {                                                                                              \
        __asm__ volatile("mov #" byte ",w1\n disi #3\n mov.b %0,[w1]\n mov.b %1,[w1]\n"            \
                         "mov.b %2,[w1]"                                                           \
                         :                                                                         \
                         : "r"(first_key), "r"(second_key), "r"(__value)                           \
                         : "w1", "memory");                                                        \
    }
__C30_OSCCON_WRITE(__builtin_write_OSCCONL, "OSCCON", 0x46, 0x57)
__C30_OSCCON_WRITE(__builtin_write_OSCCONH, "OSCCON+1", 0x78, 0x9A)

#define __C30_NVMKEY_WRITE(name, instruction)                                                      \
    __C30_BUILTIN void name(void)                                                                  \
    {                                                                                              \
        __asm__ volatile("disi #3\n mov %0,NVMKEY\n mov %1,NVMKEY\n" instruction "\n nop\n nop"    \
                         :                                                                         \
                         : "r"(0x55), "r"(0xAA)                                                    \
                         : "memory");                                                              \
    }
__C30_NVMKEY_WRITE(__builtin_write_NVM, "bset NVMCON,#15")
__C30_NVMKEY_WRITE(__builtin_write_RTCWEN, "bset RCFGCAL,#13")

#define __builtin_mulss(a, b) ((long)(int)(a) * (int)(b))
#define __builtin_mulsu(a, b) ((long)(int)(a) * (long)(unsigned)(b))
#define __builtin_mulus(a, b) ((long)(unsigned)(a) * (int)(b))
#define __builtin_muluu(a, b) ((unsigned long)(unsigned)(a) * (unsigned)(b))

/* 32 by 16 bits, in the processor's 18 cycles. The quotient has to fit 16 bits. */
#define __C30_DIVIDE(quotient, modulo, both, wide, narrow, instruction)                            \
    __C30_BUILTIN narrow both(wide __dividend, narrow __divisor, narrow *__remainder)              \
    {                                                                                              \
        register narrow __low __asm__("w0") = (narrow)__dividend;                                  \
        register narrow __high __asm__("w1") = (narrow)(__dividend >> 16);                         \
        __asm__("repeat #17\n" instruction " %0,%2"                                                \
                : "+&r"(__low), "+&r"(__high)                                                      \
                : "r"(__divisor));                                                                 \
        *__remainder = __high;                                                                     \
        return __low;                                                                              \
    }                                                                                              \
    __C30_BUILTIN narrow quotient(wide __dividend, narrow __divisor)                               \
    {                                                                                              \
        narrow __remainder;                                                                        \
        return both(__dividend, __divisor, &__remainder);                                          \
    }                                                                                              \
    __C30_BUILTIN narrow modulo(wide __dividend, narrow __divisor)                                 \
    {                                                                                              \
        narrow __remainder;                                                                        \
        both(__dividend, __divisor, &__remainder);                                                 \
        return __remainder;                                                                        \
    }
__C30_DIVIDE(__builtin_divsd, __builtin_modsd, __builtin_divmodsd, long, int, "div.sd")
__C30_DIVIDE(__builtin_divud, __builtin_modud, __builtin_divmodud, unsigned long, unsigned,
             "div.ud")

#endif
