-- Installing to unusual places, and what packagers ask of it.
local installed = require "tests.install.installed"
local shell = require "tests.support.shell"

local CMAKE_LISTS = [[
cmake_minimum_required(VERSION 3.19)
project(user C)
find_package(navtab ${WANTED} REQUIRED)
add_executable(user user.c)
target_link_libraries(user navtab::navtab)
]]

local function new_user(prefix, libdir)
  local run, folder = installed.user_of(prefix, libdir)
  shell.write(folder .. "/CMakeLists.txt", CMAKE_LISTS)
  shell.write(folder .. "/user.c", shell.read("tests/install/user.c"))
  return run
end

local function assert_cmake_builds(run, arguments)
  local result = run("rm -rf out && (cmake -B out %s && cmake --build out) >&2 && out/user", arguments)
  assert.equal("True heading 123\n", result.out, result.err)
end

describe("an installation", function()
  local root = shell.scratch()
  local prefix = root .. "/my home/usr"
  local run = new_user(prefix)

  setup(function() installed.make("install HOME='%s/my home' 'PREFIX=~/usr'", root) end)

  it("takes ~ for the home folder, which may have a space", function()
    assert.is_false(shell.exists("~"))
    assert.equal("True heading 123\n", run('eval "cc user.c $(pkg-config --cflags --libs navtab)" && ./a.out').out)
    assert.matches("the one that came with navtab.*my home/usr", run("navtab-gen check").err)
  end)

  it("has a library that links into a shared object", function()
    local result =
      run("cc -shared -Wl,--whole-archive '%s/lib/libnavtab.a' -Wl,--no-whole-archive -o all.so", prefix)
    assert.same({ 0, "" }, { result.status, result.err })
  end)

  it("is found by CMake through a link such as /lib, and when it has been moved", function()
    shell.must(
      "mkdir %s/other && ln -s '%s/lib' %s/other/lib && cp -R '%s' %s/moved",
      root,
      prefix,
      root,
      prefix,
      root
    )
    assert_cmake_builds(run, ("-Dnavtab_DIR=%s/other/lib/cmake/navtab"):format(root))
    assert_cmake_builds(run, ("-Dnavtab_DIR=%s/moved/lib/cmake/navtab"):format(root))
    assert.equal(1, run("grep -r 'my home' out/CMakeFiles/user.dir").status)
  end)

  it("heeds a range of versions", function()
    local own = run("pkg-config --modversion navtab").out:match("%S+")
    for wanted, status in pairs {
      ["0.1...9"] = 0,
      ["0.0.1..." .. own] = 0,
      ["0.0.1...<" .. own] = 1,
      ["0.0.1...0.0.2"] = 1,
      ["9"] = 1,
    } do
      assert.equal(status, run("cmake -B ranges '-DWANTED=%s'", wanted).status, wanted)
    end
  end)
end)

describe("LIBDIR", function()
  it("may lie under the prefix or outside it, and is uninstalled too", function()
    for _, is_outside in ipairs { false, true } do
      local root = shell.scratch()
      local libdir = root .. (is_outside and "/libraries" or "/usr/lib/arch")
      installed.make("install PREFIX=%s/usr LIBDIR=%s", root, is_outside and libdir or "lib/arch")
      local run = new_user(root .. "/usr", libdir)
      assert.equal("True heading 123\n", run("cc user.c $(pkg-config --cflags --libs navtab) && ./a.out").out)
      assert_cmake_builds(run, ("-Dnavtab_DIR=%s/cmake/navtab"):format(libdir))
      installed.make("uninstall PREFIX=%s/usr", root)
      assert.equal("", (shell.must("find %s -type f -o -name '*navtab*'", root)))
    end
  end)
end)

describe("GENERATED", function()
  it("is what the headers, the library and the command all hold, even after another was built", function()
    local prefix, generated = shell.scratch(), shell.scratch()
    shell.must("%s generate --spec tests/specs/air-data --out %s", shell.GEN, generated)
    installed.make("all")
    installed.make("install PREFIX=%s GENERATED=%s SPEC=tests/specs/air-data", prefix, generated)
    local run, folder = installed.user_of(prefix)
    shell.write(
      folder .. "/user.c",
      "#include <navtab.h>\nint main(void) { return navtab_command_by_code(NAVTAB_SERIAL_CODE + 1) != 0; }\n"
    )
    assert.equal(0, run("cc user.c $(pkg-config --cflags --libs navtab) && ./a.out").status)
    assert.equal("running\n", run("navtab decode MODE 01").out)
    assert.matches(": 9 commands", run("navtab-gen check").err)
  end)
end)

describe("a clone with core.autocrlf", function()
  it("has a generator that runs, and finds generated/ up to date", function()
    local folder = shell.scratch()
    shell.must(
      "git clone -q -c core.autocrlf=true file://%s %s && make -s -C %s check-generated",
      shell.ROOT,
      folder,
      folder
    )
  end)
end)
