// Calendars and timers. The clock itself is in system/system.c.
#include "extras/unix/unix.h"

#include <math.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>

static _pml_val record_of(const struct tm *t) {
  return RECORD(tag_int(t->tm_sec), tag_int(t->tm_min), tag_int(t->tm_hour), tag_int(t->tm_mday), tag_int(t->tm_mon),
                tag_int(t->tm_year), tag_int(t->tm_wday), tag_int(t->tm_yday), tag_bool(t->tm_isdst > 0));
}

static _pml_val split_time(double seconds, struct tm *(*split)(const time_t *, struct tm *), const char *call) {
  struct tm parts;
  _pml_probe_stack();
  if (!(fabs(seconds) < 1e18) || split(&(time_t){(time_t)seconds}, &parts) == NULL)
    _pml_raise_unix_error(EINVAL, call, NULL);
  return record_of(&parts);
}

_pml_val _pml_unix_gmtime(double seconds) { return split_time(seconds, gmtime_r, "gmtime"); }

_pml_val _pml_unix_localtime(double seconds) {
  _pml_probe_stack();
  tzset(); // the program may have changed TZ
  return split_time(seconds, localtime_r, "localtime");
}

_pml_val _pml_unix_mktime(_pml_val record) {
  const _pml_val *f = fields_of(record);
  struct tm parts = {.tm_sec = int_of(f[0]), .tm_min = int_of(f[1]), .tm_hour = int_of(f[2]), .tm_mday = int_of(f[3]),
                     .tm_mon = int_of(f[4]), .tm_year = int_of(f[5]), .tm_wday = -1, .tm_isdst = -1};
  _pml_probe_stack();
  time_t seconds = mktime(&parts);
  if (parts.tm_wday == -1) _pml_raise_unix_error(ERANGE, "mktime", NULL);
  return RECORD(_pml_box_float((double)seconds), record_of(&parts));
}

static double seconds_of(struct timeval t) { return (double)t.tv_sec + (double)t.tv_usec / 1e6; }

_pml_val _pml_unix_times(_pml_val unit) {
  (void)unit;
  struct rusage own, children;
  getrusage(RUSAGE_SELF, &own);
  getrusage(RUSAGE_CHILDREN, &children);
  double times[] = {seconds_of(own.ru_utime), seconds_of(own.ru_stime), seconds_of(children.ru_utime),
                    seconds_of(children.ru_stime)};
  return _pml_unix_floats(times, COUNT(times));
}

// ---- Timers ----------------------------------------------------------------

static const int timers[] = {ITIMER_REAL, ITIMER_VIRTUAL, ITIMER_PROF};

_pml_val _pml_unix_alarm(_pml_val seconds) { return tag_int(alarm((unsigned)untag(seconds))); }

// Rounds up, since a time of zero would stop the timer.
static struct timeval at_least(double seconds) {
  struct timeval t = {(time_t)seconds, (long)ceil((seconds - trunc(seconds)) * 1e6)};
  return t.tv_usec < 1000000 ? t : (struct timeval){t.tv_sec + 1, 0};
}

static _pml_val status_of(struct itimerval timer) {
  return _pml_unix_floats((double[]){seconds_of(timer.it_interval), seconds_of(timer.it_value)}, 2);
}

_pml_val _pml_unix_getitimer(_pml_val which) {
  struct itimerval timer;
  checked(getitimer(timers[untag(which)], &timer), "getitimer", NULL);
  return status_of(timer);
}

_pml_val _pml_unix_setitimer(_pml_val which, _pml_val status) {
  struct itimerval timer = {at_least(floats_of(status)[0]), at_least(floats_of(status)[1])}, before;
  checked(setitimer(timers[untag(which)], &timer, &before), "setitimer", NULL);
  return status_of(before);
}
