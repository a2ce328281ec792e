// Terminals: the record terminal_io, and the calls on a line.
#include "extras/unix/unix.h"

#include <termios.h>

// How a field of the record is kept in a termios.
typedef struct {
  enum { FLAG, CHARACTER, OUTPUT_SPEED, INPUT_SPEED, CHARACTER_SIZE, STOP_BITS } kind;
  size_t place; // of a FLAG's word in the structure; of a CHARACTER in c_cc
  tcflag_t bit;
} setting;

#define INPUT(bit) {FLAG, offsetof(struct termios, c_iflag), bit}
#define OUTPUT(bit) {FLAG, offsetof(struct termios, c_oflag), bit}
#define CONTROL(bit) {FLAG, offsetof(struct termios, c_cflag), bit}
#define LOCAL(bit) {FLAG, offsetof(struct termios, c_lflag), bit}
#define KEY(index) {CHARACTER, index, 0}

static const setting settings[] = {
    INPUT(IGNBRK), INPUT(BRKINT), INPUT(IGNPAR), INPUT(PARMRK), INPUT(INPCK), INPUT(ISTRIP),
    INPUT(INLCR), INPUT(IGNCR), INPUT(ICRNL), INPUT(IXON), INPUT(IXOFF), OUTPUT(OPOST),
    {.kind = OUTPUT_SPEED}, {.kind = INPUT_SPEED}, {.kind = CHARACTER_SIZE}, {.kind = STOP_BITS},
    CONTROL(CREAD), CONTROL(PARENB), CONTROL(PARODD), CONTROL(HUPCL), CONTROL(CLOCAL),
    LOCAL(ISIG), LOCAL(ICANON), LOCAL(NOFLSH), LOCAL(ECHO), LOCAL(ECHOE), LOCAL(ECHOK), LOCAL(ECHONL),
    KEY(VINTR), KEY(VQUIT), KEY(VERASE), KEY(VKILL), KEY(VEOF), KEY(VEOL), KEY(VMIN), KEY(VTIME),
    KEY(VSTART), KEY(VSTOP)};

// A number of the record's, and the code that stands for it. A table ends with a negative one.
typedef struct {
  int number;
  tcflag_t code;
} coding;

#define BAUD(n) {n, B##n}
static const coding speeds[] = {
    BAUD(0), BAUD(50), BAUD(75), BAUD(110), BAUD(134), BAUD(150), BAUD(200), BAUD(300), BAUD(600), BAUD(1200),
    BAUD(1800), BAUD(2400), BAUD(4800), BAUD(9600), BAUD(19200), BAUD(38400), BAUD(57600), BAUD(115200),
    BAUD(230400), BAUD(460800), BAUD(500000), BAUD(576000), BAUD(921600), BAUD(1000000), BAUD(1152000),
    BAUD(1500000), BAUD(2000000), BAUD(2500000), BAUD(3000000), BAUD(3500000), BAUD(4000000), {-1, 0}};
static const coding sizes[] = {{5, CS5}, {6, CS6}, {7, CS7}, {8, CS8}, {-1, 0}};
static const coding stops[] = {{1, 0}, {2, CSTOPB}, {-1, 0}};

static int number_of(const coding *table, tcflag_t code) {
  while (table->number >= 0 && table->code != code) table++;
  return table->number;
}

static tcflag_t code_of(const coding *table, int number) {
  for (; table->number >= 0; table++)
    if (table->number == number) return table->code;
  _pml_raise_unix_error(EINVAL, "tcsetattr", NULL);
}

static tcflag_t *word_of(struct termios *t, setting s) { return (tcflag_t *)((char *)t + s.place); }
static void replace_bits(tcflag_t *word, tcflag_t mask, tcflag_t bits) { *word = (*word & ~mask) | bits; }

static int get(struct termios *t, setting s) {
  switch (s.kind) {
  case FLAG: return (*word_of(t, s) & s.bit) != 0;
  case CHARACTER: return t->c_cc[s.place];
  case OUTPUT_SPEED: return number_of(speeds, cfgetospeed(t));
  case INPUT_SPEED: return number_of(speeds, cfgetispeed(t));
  case CHARACTER_SIZE: return number_of(sizes, t->c_cflag & CSIZE);
  case STOP_BITS: return number_of(stops, t->c_cflag & CSTOPB);
  }
  __builtin_unreachable();
}

static void set(struct termios *t, setting s, int value) {
  if (get(t, s) == value) return; // which leaves alone a speed that has no number here
  switch (s.kind) {
  case FLAG: replace_bits(word_of(t, s), s.bit, value ? s.bit : 0); break;
  case CHARACTER: t->c_cc[s.place] = (cc_t)value; break;
  case OUTPUT_SPEED: cfsetospeed(t, code_of(speeds, value)); break;
  case INPUT_SPEED: cfsetispeed(t, code_of(speeds, value)); break;
  case CHARACTER_SIZE: replace_bits(&t->c_cflag, CSIZE, code_of(sizes, value)); break;
  case STOP_BITS: replace_bits(&t->c_cflag, CSTOPB, code_of(stops, value)); break;
  }
}

_pml_val _pml_unix_tcgetattr(_pml_val fd) {
  struct termios t;
  checked(tcgetattr(int_of(fd), &t), "tcgetattr", NULL);
  _pml_val record = _pml_alloc(0, COUNT(settings));
  for (size_t i = 0; i < COUNT(settings); i++) fields_of(record)[i] = tag_int(get(&t, settings[i]));
  return record;
}

_pml_val _pml_unix_tcsetattr(_pml_val fd, _pml_val when, _pml_val record) {
  static const int table[] = {TCSANOW, TCSADRAIN, TCSAFLUSH};
  struct termios t;
  checked(tcgetattr(int_of(fd), &t), "tcsetattr", NULL);
  for (size_t i = 0; i < COUNT(settings); i++) set(&t, settings[i], int_of(fields_of(record)[i]));
  return done(BLOCKING(tcsetattr, int_of(fd), table[untag(when)], &t), "tcsetattr", NULL);
}

_pml_val _pml_unix_tcdrain(_pml_val fd) { return done(BLOCKING(tcdrain, int_of(fd)), "tcdrain", NULL); }

_pml_val _pml_unix_tcsendbreak(_pml_val fd, _pml_val duration) {
  return done(BLOCKING(tcsendbreak, int_of(fd), int_of(duration)), "tcsendbreak", NULL);
}

_pml_val _pml_unix_tcflush(_pml_val fd, _pml_val queue) {
  static const int table[] = {TCIFLUSH, TCOFLUSH, TCIOFLUSH};
  return done(tcflush(int_of(fd), table[untag(queue)]), "tcflush", NULL);
}

_pml_val _pml_unix_tcflow(_pml_val fd, _pml_val action) {
  static const int table[] = {TCOOFF, TCOON, TCIOFF, TCION};
  return done(tcflow(int_of(fd), table[untag(action)]), "tcflow", NULL);
}
