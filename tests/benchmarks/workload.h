// The compute-bound workload: portable C with no library calls, so that it builds for any chip.
#include <stdint.h>

#define MESSAGE_BYTES 256
#define SORTED_COUNT 96
#define MATRIX_SIZE 12

static uint8_t message[MESSAGE_BYTES];
static uint16_t numbers[SORTED_COUNT];
static int16_t left[MATRIX_SIZE][MATRIX_SIZE], right[MATRIX_SIZE][MATRIX_SIZE];
static uint16_t seed = 1;

static uint16_t nextRandom(void)
{
    seed = seed * 25173u + 13849u;
    return seed;
}

static uint32_t crc32(void)
{
    uint32_t crc = 0xFFFFFFFFul;
    int i, bit;

    for (i = 0; i < MESSAGE_BYTES; i++)
        message[i] = nextRandom() >> 8;
    for (i = 0; i < MESSAGE_BYTES; i++) {
        crc ^= message[i];
        for (bit = 0; bit < 8; bit++)
            crc = (crc & 1) ? (crc >> 1) ^ 0xEDB88320ul : crc >> 1;
    }
    return ~crc;
}

static uint16_t median(void)
{
    int i, j;

    for (i = 0; i < SORTED_COUNT; i++) {
        uint16_t number = nextRandom();
        for (j = i; j > 0 && numbers[j - 1] > number; j--)
            numbers[j] = numbers[j - 1];
        numbers[j] = number;
    }
    return numbers[SORTED_COUNT / 2];
}

static uint32_t sumOfProduct(void)
{
    uint32_t sum = 0;
    int i, j, k;

    for (i = 0; i < MATRIX_SIZE; i++) {
        for (j = 0; j < MATRIX_SIZE; j++) {
            left[i][j] = nextRandom();
            right[i][j] = nextRandom();
        }
    }
    for (i = 0; i < MATRIX_SIZE; i++) {
        for (j = 0; j < MATRIX_SIZE; j++) {
            for (k = 0; k < MATRIX_SIZE; k++)
                sum += (int32_t)left[i][k] * right[k][j];
        }
    }
    return sum;
}

static uint32_t runWorkload(int rounds)
{
    uint32_t checksum = 0;

    while (rounds-- > 0) {
        checksum += crc32();
        checksum += median();
        checksum += sumOfProduct();
    }
    return checksum;
}
