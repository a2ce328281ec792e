package ast

import (
	"reflect"

	"pocaml/internal/source"
)

// Attribute is [@name payload], with any number of @.
type Attribute struct {
	Loc     source.Span
	Name    string  // without the optional "ocaml." prefix
	Payload string  // a lone string's value or a lone word; otherwise empty
	Content Payload // all of the payload
}

// Attributes are the attributes of one construct, in source order.
type Attributes []Attribute

// Find returns the first attribute of a name, or nil.
func (as Attributes) Find(name string) *Attribute {
	for i := range as {
		if as[i].Name == name {
			return &as[i]
		}
	}
	return nil
}

// AttributesOf returns the address of n's Attrs, or nil if its kind has none. Every
// type, declaration and member has; for the other nodes see File.Attached.
func AttributesOf(n Node) *Attributes {
	field := reflect.ValueOf(n).Elem().FieldByName("Attrs")
	if !field.IsValid() {
		return nil
	}
	return field.Addr().Interface().(*Attributes)
}

// PayloadKind says what an attribute or an extension node holds.
type PayloadKind uint8

// The kinds of payload.
const (
	StructurePayload PayloadKind = iota // Items, perhaps none; an expression is an *EvalItem
	SignaturePayload                    // : Items
	TypePayload                         // : Type
	PatternPayload                      // ? Pattern [when Guard]
	MalformedPayload                    // of an attribute only: tokens that are none of these, and no error
)

// Payload is what follows the name of an attribute or an extension node.
type Payload struct {
	Kind    PayloadKind
	Items   []Item
	Type    Type
	Pattern Pattern
	Guard   Expr // or nil
}

// Expr returns the payload's expression if that is all it holds, or else nil.
func (p Payload) Expr() Expr {
	if len(p.Items) == 1 {
		if item, ok := p.Items[0].(*EvalItem); ok {
			return item.Expr
		}
	}
	return nil
}

// Extension is an extension node, [%name payload] or [%%name payload]. It can stand
// for an expression, a pattern, a type, an item, a module, a class, the type of
// either, or a member. In let%name ... and its kin the payload is the construct
// itself, and in {%name|text|} it is the string.
type Extension struct {
	Loc     source.Span
	Name    Name // with its dots, but without the optional "ocaml." prefix
	Content Payload
	Attrs   Attributes
}
