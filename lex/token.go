package lex

// Kind is the class of a token.
type Kind uint8

// The kinds of token. Those from LParen on have one spelling each.
const (
	EOF Kind = iota
	Bad      // text for which the lexer has reported an error

	Lower    // x, _x
	Upper    // X
	Int      // with its suffix, if any
	Float    //
	Char     //
	String   //
	Label    // ~x:
	OptLabel // ?x:

	PrefixOp  // !! ~- ?+
	CompareOp // <= == != |> $, at the level of =
	ConcatOp  // @ ^ @@
	AddOp     // +| -|, at the level of +
	MulOp     // / *. mod land lor lxor, at the level of *
	PowerOp   // ** lsl lsr asr
	HashOp    // ##
	DotOp     // the .% of a.%(i)
	LetOp     // let*
	AndOp     // and*

	LParen
	RParen
	LBracket
	RBracket
	LBrace
	RBrace
	LArray
	RArray
	LAtMost
	LAtLeast
	LAttr
	LItemAttr
	LFloatingAttr
	LExtension // also the {%name of a quoted string, whose Text is the name
	LItemExtension
	LOverride
	ROverride
	Arrow
	LeftArrow
	Bar
	Comma
	Semi
	SemiSemi
	Colon
	ColonColon
	ColonEqual
	ColonGreater
	Dot
	DotDot
	Quote
	Backquote
	Tilde
	Question
	Hash
	Underscore
	Bang
	Equal
	Less
	Greater
	Plus
	PlusDot
	PlusEqual
	Minus
	MinusDot
	Star
	Percent
	Amp
	AmpAmp
	BarBar

	And
	As
	Assert
	Begin
	Class
	Constraint
	Do
	Done
	Downto
	Else
	End
	Exception
	External
	False
	For
	Fun
	Function
	Functor
	If
	In
	Include
	Inherit
	Initializer
	Lazy
	Let
	Match
	Method
	Module
	Mutable
	New
	Nonrec
	Object
	Of
	Open
	Or
	Private
	Rec
	Sig
	Struct
	Then
	To
	True
	Try
	Type
	Val
	Virtual
	When
	While
	With

	// KindCount is the size of a table indexed by Kind.
	KindCount
)

var spellings = [KindCount]string{
	EOF: "end of file", Bad: "error", Lower: "name", Upper: "capitalised name", Int: "integer", Float: "float",
	Char: "character", String: "string", Label: "label", OptLabel: "optional label",
	PrefixOp: "prefix operator", CompareOp: "operator", ConcatOp: "operator", AddOp: "operator", MulOp: "operator",
	PowerOp: "operator", HashOp: "operator", DotOp: "index operator", LetOp: "let operator", AndOp: "and operator",

	LParen: "(", RParen: ")", LBracket: "[", RBracket: "]", LBrace: "{", RBrace: "}", LArray: "[|", RArray: "|]",
	LAtMost: "[<", LAtLeast: "[>", LAttr: "[@", LItemAttr: "[@@", LFloatingAttr: "[@@@", LExtension: "[%",
	LItemExtension: "[%%", LOverride: "{<", ROverride: ">}",
	Arrow: "->", LeftArrow: "<-", Bar: "|", Comma: ",", Semi: ";", SemiSemi: ";;",
	Colon: ":", ColonColon: "::", ColonEqual: ":=", ColonGreater: ":>", Dot: ".", DotDot: "..",
	Quote: "'", Backquote: "`", Tilde: "~", Question: "?", Hash: "#", Underscore: "_", Bang: "!",
	Equal: "=", Less: "<", Greater: ">", Plus: "+", PlusDot: "+.", PlusEqual: "+=", Minus: "-", MinusDot: "-.",
	Star: "*", Percent: "%", Amp: "&", AmpAmp: "&&", BarBar: "||",

	And: "and", As: "as", Assert: "assert", Begin: "begin", Class: "class", Constraint: "constraint",
	Do: "do", Done: "done", Downto: "downto", Else: "else", End: "end", Exception: "exception",
	External: "external", False: "false", For: "for", Fun: "fun", Function: "function", Functor: "functor",
	If: "if", In: "in", Include: "include", Inherit: "inherit", Initializer: "initializer", Lazy: "lazy",
	Let: "let", Match: "match", Method: "method", Module: "module", Mutable: "mutable", New: "new",
	Nonrec: "nonrec", Object: "object", Of: "of", Open: "open", Or: "or", Private: "private", Rec: "rec",
	Sig: "sig", Struct: "struct", Then: "then", To: "to", True: "true", Try: "try", Type: "type", Val: "val",
	Virtual: "virtual", When: "when", While: "while", With: "with",
}

// reserved maps every keyword and fixed symbol to its kind.
var reserved = func() map[string]Kind {
	m := map[string]Kind{
		"mod": MulOp, "land": MulOp, "lor": MulOp, "lxor": MulOp,
		"lsl": PowerOp, "lsr": PowerOp, "asr": PowerOp, "!=": CompareOp,
	}
	for k := LParen; k < KindCount; k++ {
		m[spellings[k]] = k
	}
	return m
}()

// String returns the spelling of a keyword or symbol, and the name of any other kind.
func (k Kind) String() string { return spellings[k] }

// IsKeyword reports whether k is a reserved word.
func (k Kind) IsKeyword() bool { return k >= And }

// Token is one word or symbol.
type Token struct {
	Kind       Kind
	First      bool  // no token comes before it on its line
	Indent     int32 // of the line that it is on, with tab stops every 8 columns
	Start, End int32
	Text       string // as written; the value of a string or character; the bare name of a label
}

// Doc is a documentation comment.
type Doc struct {
	Start, End int32
	Text       string // between (** and *), trimmed
}
