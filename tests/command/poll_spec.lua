-- navtab poll, with a clock that the test moves. tests/unit/serve_test.c has its other tests.
local shell = require "tests.support.shell"

-- Once the program has written anything, its clock is 40 minutes ahead.
local JUMPING_CLOCK = [[
#define _GNU_SOURCE
#include <dlfcn.h>
#include <time.h>
#include <unistd.h>

int clock_gettime(clockid_t clock, struct timespec *now) {
    int (*real)(clockid_t, struct timespec *) = dlsym(RTLD_NEXT, "clock_gettime");
    const int status = real(clock, now);
    now->tv_sec += lseek(STDOUT_FILENO, 0, SEEK_CUR) > 0 ? 40 * 60 : 0;
    return status;
}
]]

describe("poll", function()
  it("goes on at once after it has been suspended for a long time", function()
    local folder = shell.scratch()
    shell.must("cc -shared -fPIC %s -o %s/clock.so -ldl", shell.write(folder .. "/clock.c", JUMPING_CLOCK), folder)
    local script = [[
      here=%s navtab=%s
      $navtab serve --set IAS=1 --listen tcp:0 >$here/said &
      until [ -s $here/said ]; do kill -0 $! || exit; sleep 0.02; done
      timeout 60 env ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=$here/clock.so \
          $navtab poll --connect $(cat $here/said) --fields IAS --rate 0.01 --timeout 30 --count 2 >$here/rows
      kill $!; cat $here/rows]]
    assert.equal("IAS\n1.0\n1.0\n", shell.run(script, folder, shell.NAVTAB).out)
  end)
end)
