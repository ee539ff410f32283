package source

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

// mainSignal is the line by which our script tells us of a main function.
const mainSignal = "_aspex_found_main"

// printSignal starts a line that carries, in hexadecimal, what a script has printed.
const printSignal = "_aspex_printed "

// guards are our scripts, which run before and after the user's in the same language.
// The first sends what scripts print by way of standard error, since standard output carries the ground program.
// The second looks for main: only the interpreter can tell, as the name may be imported or assigned.
var guards = map[string]struct{ before, after string }{
	"python": {
		before: `#script (python)
class _AspexPrinted(__import__("io").RawIOBase):
    def writable(self):
        return True
    def write(self, data):
        __import__("sys").stderr.flush()
        __import__("os").write(2, b"` + printSignal + `" + bytes(data).hex().encode() + b"\n")
        return len(data)
__import__("sys").stdout = __import__("io").TextIOWrapper(_AspexPrinted(), encoding="utf-8", write_through=True)
globals().pop("main", None)
#end.
`,
		after: `#script (python)
if callable(globals().get("main")):
    __import__("os").write(2, b"` + mainSignal + `\n")
#end.
`,
	},
	"lua": {
		before: `#script (lua)
io.output(io.stderr)
io.stdout = {flush = function(self) return self end, setvbuf = function() return true end}
function io.stdout:write(...)
    local digits = table.concat({...}):gsub(".", function(char) return string.format("%02x", char:byte()) end)
    io.stderr:write("` + printSignal + `" .. digits .. "\n")
    return self
end
local write = io.write
function io.write(...)
    if io.output() == io.stderr then return io.stdout:write(...) end
    return write(...)
end
function print(...)
    local words = table.pack(...)
    for i = 1, words.n do words[i] = tostring(words[i]) end
    io.stdout:write(table.concat(words, "\t"), "\n")
end
#end.
`,
		after: `#script (lua)
if type(rawget(_G, "main")) == "function" then
    io.stderr:write("` + mainSignal + `\n")
end
#end.
`,
	},
}

// A script is a #script statement.
type script struct {
	syntax.Statement
	passage  *Passage
	language string
}

type scripts []script

func findScripts(program *Program) (scripts, error) {
	var found scripts
	for _, passage := range program.Passages {
		if !passage.mentions("#script") {
			continue
		}
		for statement, err := range passage.Statements() {
			if err != nil {
				return nil, err
			}
			if statement.Keyword() == "#script" {
				head, _, _ := bytes.Cut(statement.Text, []byte(")"))
				_, language, _ := bytes.Cut(head, []byte("("))
				found = append(found, script{statement, passage, string(bytes.TrimSpace(language))})
			}
		}
	}
	return found, nil
}

func (s scripts) use(language string) bool {
	return slices.ContainsFunc(s, func(one script) bool { return one.language == language })
}

// guards returns the statements to put around the program. A language that it does not use gets none,
// since the grounder may lack it.
func (s scripts) guards() (before, after string) {
	for _, language := range []string{"python", "lua"} {
		if s.use(language) {
			before, after = before+guards[language].before, after+guards[language].after
		}
	}
	return before, after
}

// mainWarning is about a main function. It gets no models from a grounder, so what it grounds may not
// be what it would under clingo.
func (s scripts) mainWarning() error {
	const message = "a script has a main function, which runs in the grounder and gets no answers there; " +
		"aspex solves what it grounds up to its first call of solve, and does no multi-shot solving"
	for _, pattern := range []string{`\b(?:def|function)\s+main\b`, `\bmain\b`} {
		definition := regexp.MustCompile(pattern)
		for _, one := range s {
			if match := definition.FindIndex(one.Text); match != nil {
				return one.passage.Errorf(one.Offset+match[0], message)
			}
		}
	}
	return s[0].passage.Errorf(s[0].Offset, message)
}
