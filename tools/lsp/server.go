// Package lsp is the editor server: it speaks the Language Server Protocol.
//
// It has no front end of its own. Every answer is read from the Index that the type checker fills
// in while it checks the editor's text, and a question that the Index cannot answer (what could go
// here? would this rename change the meaning?) is answered by checking a changed copy.
//
// One goroutine handles the messages, in order. Diagnostics are worked out only when no message is
// waiting, so a burst of keystrokes costs one check.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"runtime/debug"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/driver/cache"
	"pocaml/driver/load"
	"pocaml/internal/source"
)

// Options are what a server needs besides its streams.
type Options struct {
	Library *load.Library
	Include []string // absolute folders in which to find modules, after a file's own
	Version string
	Log     io.Writer
}

// ErrNoShutdown says that the editor told the server to exit without first shutting it down.
var ErrNoShutdown = errors.New("the editor sent `exit` before `shutdown`")

// Serve answers an editor until it says to exit, or its input ends.
func Serve(input io.Reader, output io.Writer, options Options) error {
	s := newServer(options)
	s.stream = newStream(input, output, s.idle)
	<-jsonrpc2.NewConn(context.Background(), s.stream, s, jsonrpc2.SetLogger(s.log)).DisconnectNotify()
	if s.cache != nil {
		s.cache.Close()
	}
	return s.failure
}

type server struct {
	Options
	conn    *jsonrpc2.Conn
	stream  *stream
	log     *log.Logger
	phase   phase
	editor  abilities
	failure error
	roots   []string // the folders that the editor has open

	documents map[string]*document // the open ones, by path
	unsaved   map[string][]byte    // their text
	doubtful  []*document          // those whose diagnostics may be out of date
	published map[string][]protocol.Diagnostic

	cache  *cache.Cache
	copies map[*source.File]string // the paths of library files, for the message at hand
	lines  map[*source.File]*lines // likewise
}

func newServer(options Options) *server {
	return &server{
		Options: options, log: log.New(options.Log, "pocaml lsp: ", 0),
		documents: map[string]*document{}, unsaved: map[string][]byte{},
		published: map[string][]protocol.Diagnostic{},
		copies:    map[*source.File]string{}, lines: map[*source.File]*lines{},
	}
}

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

// The protocol's own error codes.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

func failf(code int64, format string, args ...any) *jsonrpc2.Error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

type method func(*server, json.RawMessage) (any, error)

// methodOf returns the method of a name, or nil. It is not a map, which every start of the
// compiler would have to build.
func methodOf(name string) method {
	switch name {
	case protocol.MethodInitialize:
		return (*server).initialize
	case protocol.MethodInitialized:
		return (*server).initialized
	case protocol.MethodShutdown:
		return (*server).shutdown
	case protocol.MethodTextDocumentDidOpen:
		return notification((*server).didOpen)
	case protocol.MethodTextDocumentDidChange:
		return notification((*server).didChange)
	case protocol.MethodTextDocumentDidClose:
		return notification((*server).didClose)
	case protocol.MethodTextDocumentDidSave, protocol.MethodWorkspaceDidChangeWatchedFiles:
		return notification(func(s *server, _ *struct{}) { s.doubt(nil) })
	case protocol.MethodTextDocumentCodeAction:
		return request((*server).quickFixes)
	case protocol.MethodWorkspaceExecuteCommand:
		return request((*server).executeCommand)
	case protocol.MethodCancelRequest:
		return notification(func(s *server, params *cancelParams) { s.stream.forget(params) })
	case protocol.MethodTextDocumentSignatureHelp:
		return request((*server).signatureHelp)
	case methodInlayHint:
		return request((*server).inlayHints)
	case protocol.MethodTextDocumentFoldingRange:
		return request((*server).foldingRanges)
	case protocol.MethodWorkspaceSymbol:
		return request((*server).workspaceSymbols)
	case protocol.MethodTextDocumentTypeDefinition:
		return request((*server).typeDefinition)
	case protocol.MethodTextDocumentHover:
		return request((*server).hover)
	case protocol.MethodTextDocumentDefinition:
		return request((*server).definition)
	case protocol.MethodTextDocumentDeclaration:
		return request((*server).declaration)
	case protocol.MethodTextDocumentReferences:
		return request((*server).references)
	case protocol.MethodTextDocumentDocumentHighlight:
		return request((*server).highlights)
	case protocol.MethodTextDocumentPrepareRename:
		return request((*server).prepareRename)
	case protocol.MethodTextDocumentRename:
		return request((*server).rename)
	case protocol.MethodTextDocumentCompletion:
		return request((*server).completion)
	case protocol.MethodTextDocumentDocumentSymbol:
		return request((*server).symbols)
	}
	return nil
}

func request[P, R any](answer func(*server, *P) (R, error)) method {
	return func(s *server, raw json.RawMessage) (any, error) {
		var params P
		if err := json.Unmarshal(raw, &params); err != nil {
			return nil, failf(jsonrpc2.CodeInvalidParams, "the parameters are malformed: %v", err)
		}
		return answer(s, &params)
	}
}

func notification[P any](act func(*server, *P)) method {
	return request(func(s *server, params *P) (any, error) {
		act(s, params)
		return nil, nil
	})
}

// Handle is jsonrpc2.Handler.
func (s *server) Handle(_ context.Context, conn *jsonrpc2.Conn, req *jsonrpc2.Request) {
	s.conn = conn
	if req.Method == protocol.MethodExit {
		if s.phase != shutDown {
			s.failure = ErrNoShutdown
		}
		_ = conn.Close()
		return
	}
	var result any
	s.stream.begin(req)
	err := s.guard(func() (err error) {
		if err = s.stream.cancellation(); err == nil {
			result, err = s.dispatch(req)
		}
		return err
	})
	failure, coded := errors.AsType[*jsonrpc2.Error](err)
	if err != nil && !coded {
		failure = failf(codeRequestFailed, "%v", err)
	}
	// A write only fails once the editor has gone, and then the input ends too.
	switch {
	case req.Notif && err != nil && failure.Code != jsonrpc2.CodeMethodNotFound:
		s.log.Printf("%s: %s", req.Method, failure.Message)
	case req.Notif:
	default:
		_ = s.stream.reply(req.ID, result, failure)
	}
}

func (s *server) dispatch(req *jsonrpc2.Request) (any, error) {
	run, first := methodOf(req.Method), req.Method == protocol.MethodInitialize
	switch {
	case s.phase == starting && !first:
		return nil, failf(codeNotInitialized, "`initialize` must come first")
	case s.phase == shutDown:
		return nil, failf(jsonrpc2.CodeInvalidRequest, "the server has been shut down")
	case s.phase == running && first:
		return nil, failf(jsonrpc2.CodeInvalidRequest, "`initialize` may only be sent once")
	case run == nil:
		return nil, failf(jsonrpc2.CodeMethodNotFound, "there is no method `%s`", req.Method)
	case req.Params == nil:
		return run(s, json.RawMessage("{}"))
	}
	return run(s, *req.Params)
}

// guard does some work, and turns a panic into an error.
func (s *server) guard(work func() error) (err error) {
	defer func() {
		clear(s.lines)
		clear(s.copies)
		if cause := recover(); cause != nil {
			s.log.Printf("%v\n%s", cause, debug.Stack())
			err = failf(jsonrpc2.CodeInternalError,
				"internal error: %.300v\nThis is a bug in Pocaml, not in your program.", cause)
		}
	}()
	return work()
}

func (s *server) shutdown(json.RawMessage) (any, error) {
	for s.idle() { // a client that sends all its messages at once still gets its diagnostics
	}
	s.phase = shutDown
	return nil, nil
}
