package lsp

import (
	"context"
	"encoding/json"
	"path/filepath"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// This file is the handshake. The server sends nothing that the editor has not said it understands.

// abilities are what the editor has said that it understands.
type abilities struct {
	hoverFormat, completionFormat, signatureFormat protocol.MarkupKind // empty if it takes only bare strings

	completionKinds []protocol.CompletionItemKind
	symbolKinds     []protocol.SymbolKind

	notes, versions  bool // in diagnostics
	labelOffsets     bool // in a signature
	nestedSymbols    bool
	actions          bool // code actions that carry their edit, rather than name a command
	preferredActions bool
	appliesEdits     bool // when the server asks
	preparesRename   bool
	watching         bool
}

// readAbilities takes what has the wrong shape as absent: an editor written in Lua sends [] for {}.
func readAbilities(initialize json.RawMessage) abilities {
	var params struct {
		Capabilities struct {
			Workspace struct {
				ApplyEdit             bool
				DidChangeWatchedFiles struct{ DynamicRegistration bool }
			}
			TextDocument struct {
				Hover      struct{ ContentFormat []protocol.MarkupKind }
				Completion struct {
					CompletionItem     struct{ DocumentationFormat []protocol.MarkupKind }
					CompletionItemKind struct{ ValueSet []protocol.CompletionItemKind }
				}
				SignatureHelp struct {
					SignatureInformation struct {
						DocumentationFormat  []protocol.MarkupKind
						ParameterInformation struct{ LabelOffsetSupport bool }
					}
				}
				DocumentSymbol struct {
					HierarchicalDocumentSymbolSupport bool
					SymbolKind                        struct{ ValueSet []protocol.SymbolKind }
				}
				CodeAction struct {
					CodeActionLiteralSupport *struct{}
					IsPreferredSupport       bool
				}
				PublishDiagnostics struct{ RelatedInformation, VersionSupport bool }
				Rename             struct{ PrepareSupport bool }
			}
		}
	}
	_ = json.Unmarshal(initialize, &params)
	workspace, text := params.Capabilities.Workspace, params.Capabilities.TextDocument
	return abilities{
		hoverFormat:      preferred(text.Hover.ContentFormat),
		completionFormat: preferred(text.Completion.CompletionItem.DocumentationFormat),
		signatureFormat:  preferred(text.SignatureHelp.SignatureInformation.DocumentationFormat),
		labelOffsets:     text.SignatureHelp.SignatureInformation.ParameterInformation.LabelOffsetSupport,
		completionKinds:  text.Completion.CompletionItemKind.ValueSet,
		symbolKinds:      text.DocumentSymbol.SymbolKind.ValueSet,
		notes:            text.PublishDiagnostics.RelatedInformation,
		versions:         text.PublishDiagnostics.VersionSupport,
		nestedSymbols:    text.DocumentSymbol.HierarchicalDocumentSymbolSupport,
		actions:          text.CodeAction.CodeActionLiteralSupport != nil,
		preferredActions: text.CodeAction.IsPreferredSupport,
		appliesEdits:     workspace.ApplyEdit,
		preparesRename:   text.Rename.PrepareSupport,
		watching:         workspace.DidChangeWatchedFiles.DynamicRegistration,
	}
}

// preferred returns the first format that the server can write. An editor lists its favourite first.
func preferred(formats []protocol.MarkupKind) protocol.MarkupKind {
	for _, format := range formats {
		if format == protocol.MarkupKindMarkdown || format == protocol.MarkupKindPlainText {
			return format
		}
	}
	return ""
}

// completionKind gives an editor that lacks a kind the nearest one of the protocol's first version.
func (a abilities) completionKind(kind protocol.CompletionItemKind) protocol.CompletionItemKind {
	switch {
	case slices.Contains(a.completionKinds, kind):
	case kind == protocol.CompletionItemKindStruct:
		return protocol.CompletionItemKindClass
	case kind == protocol.CompletionItemKindEnumMember:
		return protocol.CompletionItemKindConstructor
	}
	return kind
}

// symbolKind is completionKind for an outline.
func (a abilities) symbolKind(kind protocol.SymbolKind) protocol.SymbolKind {
	switch {
	case slices.Contains(a.symbolKinds, kind):
	case kind == protocol.SymbolKindStruct:
		return protocol.SymbolKindClass
	case kind == protocol.SymbolKindEnumMember:
		return protocol.SymbolKindConstructor
	}
	return kind
}

func (s *server) initialize(raw json.RawMessage) (any, error) {
	s.phase, s.editor, s.roots = running, readAbilities(raw), readRoots(raw)
	offers := protocol.ServerCapabilities{
		// Whole texts are small, and cannot drift from the editor's as a series of changes can.
		TextDocumentSync: protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: true,
		},
		CompletionProvider:        &protocol.CompletionOptions{TriggerCharacters: []string{".", "~", "?"}},
		RenameProvider:            true,
		SignatureHelpProvider:     &protocol.SignatureHelpOptions{TriggerCharacters: []string{" ", "(", ":"}},
		TypeDefinitionProvider:    true,
		FoldingRangeProvider:      true,
		WorkspaceSymbolProvider:   true,
		HoverProvider:             true,
		DefinitionProvider:        true,
		DeclarationProvider:       true,
		ReferencesProvider:        true,
		DocumentHighlightProvider: true,
		DocumentSymbolProvider:    true,
	}
	if s.editor.preparesRename {
		offers.RenameProvider = protocol.RenameOptions{PrepareProvider: new(true)}
	}
	switch {
	case s.editor.actions:
		kinds := []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}
		offers.CodeActionProvider = protocol.CodeActionOptions{CodeActionKinds: kinds}
	case s.editor.appliesEdits:
		offers.CodeActionProvider = true
		offers.ExecuteCommandProvider = &protocol.ExecuteCommandOptions{Commands: []string{applyCommand}}
	}
	type withInlayHints struct {
		protocol.ServerCapabilities
		InlayHintProvider bool `json:"inlayHintProvider"`
	}
	about := protocol.InitializeResultServerInfo{Name: "pocaml", Version: &s.Version}
	return map[string]any{"serverInfo": about, "capabilities": withInlayHints{offers, true}}, nil
}

func readRoots(initialize json.RawMessage) (roots []string) {
	var params struct {
		RootURI          string
		WorkspaceFolders []struct{ URI string }
	}
	_ = json.Unmarshal(initialize, &params) // as in readAbilities
	for _, folder := range append(params.WorkspaceFolders, struct{ URI string }{params.RootURI}) {
		if path := pathOf(folder.URI); filepath.IsAbs(path) && !slices.Contains(roots, path) {
			roots = append(roots, path)
		}
	}
	return roots
}

// initialized asks to be told of sources that change outside the editor.
func (s *server) initialized(json.RawMessage) (any, error) {
	if !s.editor.watching {
		return nil, nil
	}
	sources := protocol.Registration{
		ID: "sources", Method: protocol.MethodWorkspaceDidChangeWatchedFiles,
		RegisterOptions: protocol.DidChangeWatchedFilesRegistrationOptions{
			Watchers: []protocol.FileSystemWatcher{
				{GlobPattern: "**/*.{ml,mli,pml,mll,mly}"}, {GlobPattern: "**/{dune,dune-project}"},
			},
		},
	}
	return nil, s.call(protocol.ServerClientRegisterCapability, protocol.RegistrationParams{
		Registrations: []protocol.Registration{sources},
	})
}

// call sends the editor a request whose answer does not matter.
func (s *server) call(method string, params any) error {
	_, err := s.conn.DispatchCall(context.Background(), method, params)
	return err
}
