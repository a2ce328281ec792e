// MD5 (RFC 1321) and BLAKE2b (RFC 7693). stdlib/digest.ml cuts a message into blocks, and
// keeps the state in a byte sequence. Nothing here collects or raises.
#include "values/digest.h"

#define UNROLLED _Pragma("GCC unroll 64")

// The sines of 1 to 64, without their signs, times 2^32.
static const uint32_t sines[64] = {
    0xD76AA478, 0xE8C7B756, 0x242070DB, 0xC1BDCEEE, 0xF57C0FAF, 0x4787C62A, 0xA8304613, 0xFD469501,
    0x698098D8, 0x8B44F7AF, 0xFFFF5BB1, 0x895CD7BE, 0x6B901122, 0xFD987193, 0xA679438E, 0x49B40821,
    0xF61E2562, 0xC040B340, 0x265E5A51, 0xE9B6C7AA, 0xD62F105D, 0x02441453, 0xD8A1E681, 0xE7D3FBC8,
    0x21E1CDE6, 0xC33707D6, 0xF4D50D87, 0x455A14ED, 0xA9E3E905, 0xFCEFA3F8, 0x676F02D9, 0x8D2A4C8A,
    0xFFFA3942, 0x8771F681, 0x6D9D6122, 0xFDE5380C, 0xA4BEEA44, 0x4BDECFA9, 0xF6BB4B60, 0xBEBFBC70,
    0x289B7EC6, 0xEAA127FA, 0xD4EF3085, 0x04881D05, 0xD9D4D039, 0xE6DB99E5, 0x1FA27CF8, 0xC4AC5665,
    0xF4292244, 0x432AFF97, 0xAB9423A7, 0xFC93A039, 0x655B59C3, 0x8F0CCC92, 0xFFEFF47D, 0x85845DD1,
    0x6FA87E4F, 0xFE2CE6E0, 0xA3014314, 0x4E0811A1, 0xF7537E82, 0xBD3AF235, 0x2AD7D2BB, 0xEB86D391,
};

static const uint32_t first_md5_state[4] = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};

static void md5_block(uint32_t *h, const uint8_t *block) {
  static const uint8_t turns[4][4] = {{7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
  uint32_t words[16], a = h[0], b = h[1], c = h[2], d = h[3];
  memcpy(words, block, sizeof words);
  UNROLLED for (int step = 0; step < 64; step++) {
    int round = step / 16, turn = turns[round][step % 4];
    uint32_t mixed[4] = {d ^ (b & (c ^ d)), c ^ (d & (b ^ c)), b ^ c ^ d, c ^ (b | ~d)};
    int index[4] = {step, 5 * step + 1, 3 * step + 5, 7 * step};
    uint32_t sum = a + sines[step] + words[index[round] % 16] + mixed[round];
    a = d, d = c, c = b, b += sum << turn | sum >> (32 - turn);
  }
  h[0] += a, h[1] += b, h[2] += c, h[3] += d;
}

// Mixes in the rest of a message of `total` bytes, then a one bit, zeros, and its length in bits.
static void md5_finish(uint32_t *h, const uint8_t *rest, size_t length, uint64_t total) {
  for (; length >= 64; rest += 64, length -= 64) md5_block(h, rest);
  uint8_t last[128] = {0};
  size_t padded = length + 9 <= 64 ? 64 : 128;
  memcpy(last, rest, length);
  last[length] = 0x80;
  memcpy(last + padded - 8, &(uint64_t){8 * total}, 8);
  for (size_t at = 0; at < padded; at += 64) md5_block(h, last + at);
}

void _pml_md5(const uint8_t *bytes, size_t length, void *digest) {
  md5_finish(memcpy(digest, first_md5_state, sizeof first_md5_state), bytes, length, length);
}

_pml_val _pml_md5_start(_pml_val state) {
  memcpy(state, first_md5_state, sizeof first_md5_state);
  return PML_UNIT;
}

_pml_val _pml_md5_block(_pml_val state, _pml_val data, _pml_val start) {
  md5_block((uint32_t *)state, bytes_of(data) + untag(start));
  return PML_UNIT;
}

_pml_val _pml_md5_finish(_pml_val state, _pml_val rest, _pml_val total) {
  md5_finish((uint32_t *)state, bytes_of(rest), string_length(rest), (uint64_t)untag(total));
  return PML_UNIT;
}

// The fractions of the square roots of the first eight primes.
static const uint64_t roots[8] = {
    0x6A09E667F3BCC908, 0xBB67AE8584CAA73B, 0x3C6EF372FE94F82B, 0xA54FF53A5F1D36F1,
    0x510E527FADE682D1, 0x9B05688C2B3E6C1F, 0x1F83D9ABFB41BD6B, 0x5BE0CD19137E2179,
};

// The order in which each round takes the block's words, a hexadecimal digit for each.
static const uint64_t schedule[10] = {
    0x0123456789ABCDEF, 0xEA489FD61C02B753, 0xB8C052FDAE367194, 0x7931DCBE265A40F8, 0x905724AFE1BC683D,
    0x2C6A0B834D75FE19, 0xC51FED4A0763928B, 0xDB7EC13950F4862A, 0x6FE9B308C2D714A5, 0xA2847615FB9E3CD0,
};

static inline uint64_t rotate_right(uint64_t x, int bits) { return x >> bits | x << (64 - bits); }

// Fills a state of eight words, for a checksum of `length` bytes with no key.
_pml_val _pml_blake2_start(_pml_val state, _pml_val length) {
  memcpy(state, roots, sizeof roots);
  *(uint64_t *)state ^= 0x01010000u | (uint64_t)untag(length);
  return PML_UNIT;
}

// Mixes in a block of 128 bytes. `total` counts the message's bytes up to its end.
_pml_val _pml_blake2_block(_pml_val state, _pml_val data, _pml_val start, _pml_val total, _pml_val last) {
  uint64_t *h = (uint64_t *)state, words[16], v[16];
  memcpy(words, bytes_of(data) + untag(start), sizeof words);
  memcpy(v, h, 64), memcpy(v + 8, roots, 64);
  v[12] ^= (uint64_t)untag(total);
  if (last == PML_TRUE) v[14] = ~v[14];
  for (int round = 0; round < 12; round++) {
    uint64_t order = schedule[round % 10];
    // The state is a square of four by four. First come its columns, then its diagonals.
    UNROLLED for (int i = 0; i < 8; i++, order <<= 8) {
      int slant = i / 4, a = i % 4, b = 4 + (i + slant) % 4, c = 8 + (i + 2 * slant) % 4, d = 12 + (i + 3 * slant) % 4;
      v[a] += v[b] + words[order >> 60], v[d] = rotate_right(v[d] ^ v[a], 32);
      v[c] += v[d], v[b] = rotate_right(v[b] ^ v[c], 24);
      v[a] += v[b] + words[order >> 56 & 15], v[d] = rotate_right(v[d] ^ v[a], 16);
      v[c] += v[d], v[b] = rotate_right(v[b] ^ v[c], 63);
    }
  }
  for (int i = 0; i < 8; i++) h[i] ^= v[i] ^ v[i + 8];
  return PML_UNIT;
}
