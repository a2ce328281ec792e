package lsp

import (
	"slices"
	"unicode/utf16"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/ast"
	"pocaml/internal/types"
)

// signatureHelp shows the function whose argument is being typed, and which parameter that is. As
// for a completion, a hole stands at the cursor, so that there is a call even before its first argument.
func (s *server) signatureHelp(params *protocol.TextDocumentPositionParams) (*protocol.SignatureHelp, error) {
	_, cursor, err := s.locate(params)
	if err != nil {
		return nil, err
	}
	site := s.findSite(wordAt(cursor))
	if site == nil {
		return nil, nil
	}
	for _, node := range slices.Backward(site.around(site.hole)) {
		call, ok := node.(*ast.Apply)
		if !ok || call.Fn.Span().Start != call.Loc.Start && !isBracketed(call) { // an infix operator
			continue
		}
		current := slices.IndexFunc(call.Args, func(arg ast.Arg) bool { return arg.Value.Span().Contains(site.hole) })
		if help := s.describeCall(site.analysis, call, current); help != nil {
			return help, nil
		}
	}
	return nil, nil
}

// isBracketed reports whether a call begins before its function only because it is in parentheses.
func isBracketed(call *ast.Apply) bool { return call.Fn.Span().End <= call.Args[0].Value.Span().Start }

// describeCall returns nil unless one of the call's arguments is current, and the function's type is known.
func (s *server) describeCall(a *analysis, call *ast.Apply, current int) *protocol.SignatureHelp {
	t, signature := a.typeOf(call.Fn), protocol.SignatureInformation{}
	if name, ok := call.Fn.(*ast.Var); ok {
		use, _ := a.useAt(name.Path.Name.Loc.Before())
		if v, ok := use.Item.(*types.Value); ok && v.Type.Head().Kind == types.Arrow {
			t, signature.Label = v.Type, name.Path.String()+" : "
			signature.Documentation = documentation(s.editor.signatureFormat, a.descriptionOf(v))
		}
	}
	if current < 0 || t == nil {
		return nil
	}
	arrows, result := types.Parameters(t)
	active := parameterOf(arrows, call.Args, current)
	if active < 0 {
		return nil
	}
	p := a.printer(hoverBytes)
	p.Prepare(t)
	units := func(text string) int { return len(utf16.Encode([]rune(text))) }
	for _, arrow := range arrows {
		text := parameterText(p, arrow)
		parameter := protocol.ParameterInformation{Label: text}
		if start := units(signature.Label); s.editor.labelOffsets { // two parameters may have one text
			parameter.Label = []int{start, start + units(text)}
		}
		signature.Label, signature.Parameters = signature.Label+text+" -> ", append(signature.Parameters, parameter)
	}
	signature.Label += p.Type(result)
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{signature}, ActiveParameter: new(protocol.UInteger(active)),
	}
}

// parameterOf returns the index of the parameter that takes an argument, or -1.
func parameterOf(arrows []*types.Type, args []ast.Arg, current int) int {
	name, earlier := args[current].Label.Name.Text, 0
	for _, arg := range args[:current] {
		if arg.Label.Name.Text == name {
			earlier++
		}
	}
	return slices.IndexFunc(arrows, func(arrow *types.Type) bool {
		if arrow.Label().Name == name {
			earlier--
		}
		return earlier < 0
	})
}

func parameterText(p *types.Printer, arrow *types.Type) string {
	label, param := arrow.Label(), arrow.Args[0]
	if label.Kind == ast.Optional {
		param = param.Head().Args[0]
	}
	text := p.Type(param)
	if param.Repr().Kind == types.Arrow {
		text = "(" + text + ")"
	}
	switch label.Kind {
	case ast.Labelled:
		return label.Name + ":" + text
	case ast.Optional:
		return "?" + label.Name + ":" + text
	}
	return text
}
