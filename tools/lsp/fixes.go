package lsp

import (
	"slices"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

// applyCommand has the server send its one argument back as an edit to make. That is how an editor
// that knows only commands gets its quick fixes.
const applyCommand = "pocaml.apply"

// quickFixes offers the exact hints of the diagnostics on the lines of a range.
func (s *server) quickFixes(params *protocol.CodeActionParams) ([]any, error) {
	offers := []any{}
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return offers, nil
	}
	a, err := s.current(params.TextDocument)
	if err != nil {
		return nil, err
	}
	for _, d := range a.diagnostics {
		if d.Span.File != a.file || len(d.Fix) == 0 {
			continue
		}
		if at := s.rangeOf(d.Span); at.Start.Line > params.Range.End.Line || params.Range.Start.Line > at.End.Line {
			continue
		}
		switch edit := s.workspaceEdit(d.Fix); {
		case s.editor.actions:
			action := protocol.CodeAction{
				Title: d.Hint, Kind: new(protocol.CodeActionKindQuickFix),
				Diagnostics: []protocol.Diagnostic{s.diagnostic(d)}, Edit: edit,
			}
			if s.editor.preferredActions {
				action.IsPreferred = new(true)
			}
			offers = append(offers, action)
		case s.editor.appliesEdits:
			offers = append(offers, protocol.Command{Title: d.Hint, Command: applyCommand, Arguments: []any{edit}})
		}
	}
	return offers, nil
}

type commandParams struct {
	Command   string
	Arguments []protocol.WorkspaceEdit
}

func (s *server) executeCommand(params *commandParams) (any, error) {
	if params.Command != applyCommand || len(params.Arguments) != 1 {
		return nil, failf(jsonrpc2.CodeInvalidParams, "the only command is `%s`, which takes one edit", applyCommand)
	}
	return nil, s.call(protocol.ServerWorkspaceApplyEdit, protocol.ApplyWorkspaceEditParams{Edit: params.Arguments[0]})
}
