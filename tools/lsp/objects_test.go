package lsp_test

import (
	"slices"
	"testing"
)

const counter = "class c = object val n = 1 method get = n end\n"

func TestObjects(t *testing.T) {
	e := shapes(t)
	const class, variable, method = "a.ml: class «c» = object val n = 1 method get = n end",
		"a.ml: class c = object val «n» = 1 method get = n end", "a.ml: class c = object val n = 1 method «get» = n end"
	for text, want := range map[string]string{
		"let o = new ‸c":                                         class,
		"let f (o : #‸c) = o":                                    class,
		"class d = object inherit ‸c end":                        class,
		"class d = object inherit c method m = ‸n end":           variable,
		"class d = object inherit c method m = {< ‸n = 2 >} end": variable,
		"class d = object (s) inherit c method m = s#‸get end":   method,
		"let x = (new c)#‸get":                                   method,
	} {
		expect(t, text, e.locations("definition", e.edit("a.ml", counter+text)), want)
	}
	expect(t, "a method", e.hover(e.edit("a.ml", counter+"let x = (new c)#‸get")), "method get : int")
	expect(t, "a class", e.hover(e.edit("a.ml", counter+"let x = new ‸c")),
		"class c : object val n : int method get : int end")
	for _, text := range []string{"let x = (new c)#‸", "class d = object (s) inherit c initializer s#‸ end"} {
		list := e.complete(e.edit("a.ml", counter+text))
		if !slices.EqualFunc(list, []string{"get"}, func(c completion, label string) bool { return c.Label == label }) {
			t.Errorf("%s: got %v", text, list)
		}
	}
}
