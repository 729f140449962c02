-- Works on the last commit, since that is what an archive and a clone hold.
local shell = require "tests.support.shell"

local CMAKE_LISTS = [[
cmake_minimum_required(VERSION 3.13)
project(user C CXX)
find_package(navtab 0.1 REQUIRED)
add_executable(from_c user.c)
add_executable(from_cpp user.cpp)
target_link_libraries(from_c navtab::navtab)
target_link_libraries(from_cpp navtab::navtab)
]]

local WAYS = {
  ["an archive"] = function(folder)
    shell.must("make -s dist BUILD=%s && cd %s && tar xzf navtab-*.tar.gz && mv navtab-*/ source", folder, folder)
  end,
  ["a clone"] = function(folder) shell.must("git clone -q file://%s %s/source", shell.ROOT, folder) end,
}

for way, fetch in pairs(WAYS) do
  describe("installed from " .. way .. ", with the source gone", function()
    local folder = shell.scratch()
    local prefix = folder .. "/prefix"

    local function as_user(format, ...)
      return shell.must(
        "cd %s/work && export PATH=%s/bin:$PATH PKG_CONFIG_PATH=%s/lib/pkgconfig && %s",
        folder,
        prefix,
        prefix,
        format:format(...)
      )
    end

    setup(function()
      fetch(folder)
      shell.must("cd %s && make -s -j4 -C source install PREFIX=%s && mkdir work", folder, prefix)
      shell.must(
        "cd %s && make -s -C source install DESTDIR=%s/staged PREFIX=/usr && cp -R staged kept",
        folder,
        folder
      )
      shell.must(
        "cd %s && echo mine > staged/usr/bin/other && make -s -C source uninstall DESTDIR=%s/staged PREFIX=/usr",
        folder,
        folder
      )
      shell.must("rm -rf %s/source", folder)
      shell.must(
        "cp tests/samples/*.nmea tests/install/user.c %s/work && cp tests/install/user.c %s/work/user.cpp",
        folder,
        folder
      )
    end)

    it(
      "converts a log",
      function() assert.matches("^STIM,GSP\n09:41:10,68.0\n", (as_user("navtab convert --fields STIM,GSP *.nmea"))) end
    )

    it("generates and bundles from an edited copy of the spec", function()
      as_user(
        "cp -R %s/share/navtab/spec mine && sed -i 's/range: .0, 500./range: [0, 499]/' mine/commands.yaml",
        prefix
      )
      assert.matches(
        "WSP_MAX 4990\n",
        (as_user("navtab-gen generate --spec mine --out made && cat made/navtab_codecs.h"))
      )
      assert.matches(
        "WSP_MAX 5000\n",
        (as_user("navtab-gen bundle --out v --receivers sh --with-tests && cc -c v/navtab.c && cat v/navtab.h"))
      )
    end)

    it("builds C and C++ through pkg-config", function()
      for _, compile in ipairs { "cc -std=c99 user.c", "c++ user.cpp" } do
        assert.equal("True heading 123\n", (as_user("%s $(pkg-config --cflags --libs navtab) && ./a.out", compile)))
      end
    end)

    it("builds C and C++ through CMake", function()
      shell.write(folder .. "/work/CMakeLists.txt", CMAKE_LISTS)
      assert.equal(
        ("True heading 123\n"):rep(2),
        (
          as_user(
            "(cmake -B out -DCMAKE_PREFIX_PATH=%s . && cmake --build out) >&2 && out/from_c && out/from_cpp",
            prefix
          )
        )
      )
    end)

    it("has man pages that name every option", function()
      for program, actions in pairs {
        navtab = "list encode decode convert inspect serve poll",
        ["navtab-gen"] = "init generate check diff bundle tool python wireshark schema",
      } do
        local page, warnings = as_user(
          "man --warnings -l %s/share/man/man1/%s.1 >/dev/null && cat %s/share/man/man1/%s.1",
          prefix,
          program,
          prefix,
          program
        )
        assert.equal("", warnings)
        for option in as_user("for action in %s; do %s $action --help; done", actions, program):gmatch("%-%-[%l-]+") do
          assert.matches(option, page:gsub("\\%-", "-"), 1, true)
        end
      end
    end)

    it("honours DESTDIR, and uninstalls only its own files", function()
      assert.matches("^prefix=/usr\n", shell.read(folder .. "/kept/usr/lib/pkgconfig/navtab.pc"))
      assert.equal("./usr/bin/other\n", (shell.must("cd %s/staged && find . -type f -o -name '*navtab*'", folder)))
    end)
  end)
end
