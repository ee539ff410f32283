package preference

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

func atOffset(offset int, format string, arguments ...any) error {
	return fmt.Errorf("%d: %s", offset, fmt.Sprintf(format, arguments...))
}

func parseElements(elements string) (*declaration, error) {
	return parse(syntax.Statement{Text: []byte("#preference(p,t){" + elements + "}.")}, atOffset)
}

func TestElements(t *testing.T) {
	for written, want := range map[string]string{
		``:                       ``,
		`note`:                   `1()for(note)`,
		`a | b & c`:              `1()for(and(or(a,b),c))`,
		`a, b | c, a`:            `1()for(and(a,and(or(b,c),a)))`,
		`not not (a)`:            `1()for(neg(neg(a)))`,
		`(X)+1 > 2 | |X| = 1`:    `1()for(or(cmp(">",(X)+1,2),cmp("=",|X|,1)))`,
		`(a & b) | c`:            `1()for(or(and(a,b),c))`,
		`-X*2,x::-a(X)`:          `1(-X*2,x)for(atom("-a",X)) if -a(X)`,
		`5 :: ; (1,) :: a`:       `1(5)for(atom("#true")); 1((1,))for(a)`,
		`a >> b || {c; not a}`:   `1()for(a) 2()for(b) 0()for(c) 0()for(neg(a))`,
		`a || 3 :: b`:            `1()for(a) 0(3)for(b)`,
		`2**3 :: **q(X)`:         `1(2**3)name(q(X)) if _aspex_hidden(_aspex_declared(q(X)))`,
		`a(X):-b(X;1), not c(_)`: `1()for(atom("a",X)) if -b(X;1),not c(_)`,
		`(1;2) :: a`:             `1((1))for(a); 1((2))for(a)`,
		`|1;2| :: a`:             `1(|1|)for(a); 1(|2|)for(a)`,
		`a(f(1;2);X,3)`:          `1()for(atom("a",f(1))); 1()for(atom("a",f(2))); 1()for(atom("a",X,3)) if a(X,3)`,
	} {
		t.Run(written, func(t *testing.T) {
			d, err := parseElements(written)
			require.NoError(t, err)
			var elements []string
			for _, e := range d.elements {
				var words []string
				for _, one := range e.entries {
					words = append(words, fmt.Sprint(one.position, one.tuple, one.content))
				}
				if literals := e.condition().literals; len(literals) > 0 {
					words = append(words, "if", strings.Join(literals, ","))
				}
				elements = append(elements, strings.Join(words, " "))
			}
			short := strings.NewReplacer(`atom("a")`, "a", `atom("b")`, "b", `atom("c")`, "c", `atom("note")`, "note")
			require.Equal(t, want, short.Replace(strings.Join(elements, "; ")))
		})
	}
}

func TestSyntaxErrors(t *testing.T) {
	for written, want := range map[string]string{
		`a;`:                                     "expected a term",
		`3`:                                      "expected an atom or a comparison",
		`a b`:                                    "expected '}'",
		`(a`:                                     "expected ')'",
		`** q`:                                   "no blank may follow",
		`a(_)`:                                   "only in a body",
		`a || b || c`:                            "expected '}'",
		`1@2 :: a`:                               "expected '::'",
		`a : not not not b`:                      "expected a term",
		strings.Repeat("not ", maxNesting) + "a": "nested more than 2000",
		strings.Repeat("a & ", maxNesting) + "a": "nested more than 2000",
		strings.Repeat("f(", maxNesting+1):       "nested more than 2000",
	} {
		_, err := parseElements(written)
		require.ErrorContains(t, err, want)
		require.ErrorContains(t, err, "#preference p: ")
	}
	_, err := parseElements(strings.Repeat("a(1;2) & ", 40) + "a")
	require.ErrorContains(t, err, "pools of this element")
}

func TestTermsAreInGringosOrder(t *testing.T) {
	rising := strings.Fields(`#inf -10 -2 1 () a z -a "s" "s(,\")" (1,) f(2) f(10) g(1) (1,2) a(1,2) -f(1) #sup`)
	for i, low := range rising {
		require.True(t, related("<=", term(low), term(low)), low)
		require.False(t, related("!=", term(low), term(low)), low)
		for _, high := range rising[i+1:] {
			require.True(t, related("<", term(low), term(high)), "%s < %s", low, high)
			require.False(t, related("<=", term(high), term(low)), "%s <= %s", high, low)
		}
	}
}

// FuzzAdd checks that a statement is refused, or becomes whole statements on as many lines.
func FuzzAdd(f *testing.F) {
	f.Add("#preference(p(X),aso){ a(X;1) >> not b | (X > 1) ||\n{ c; -d } : e(X,_); 1,\"s\" :: **q } : d(X).")
	f.Add("#optimize(|-1;@f(2..3)|) : not not a, % c\n 1 != 2.")
	f.Fuzz(func(t *testing.T, source string) {
		for statement, err := range syntax.Statements([]byte(source)) {
			if err != nil || statement.Keyword() != "#preference" && statement.Keyword() != "#optimize" {
				return
			}
			var s Specification
			rules, err := s.Add(statement, func(offset int, format string, arguments ...any) error {
				require.True(t, 0 <= offset && offset <= len(source))
				return atOffset(offset, format, arguments...)
			})
			if err != nil {
				continue
			}
			require.Equal(t, bytes.Count(statement.Text, []byte("\n")), bytes.Count(rules, []byte("\n")))
			for rule, err := range syntax.Statements(append(rules, s.Reveal()...)) {
				require.NoError(t, err)
				require.Regexp(t, `^(#show )?_aspex_hidden\(.*\.$`, string(rule.Text))
			}
		}
	})
}
