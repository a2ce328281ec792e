package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strconv"

	"github.com/sourcegraph/jsonrpc2"

	"pocaml/internal/source"
)

// maxMessage leaves room for the largest source, with every byte escaped.
const maxMessage = 8 * source.MaxSize

// A stream is a jsonrpc2.ObjectStream. Unlike that library's own, it answers a malformed message
// and goes on to the next, and it has something to do while none is waiting.
type stream struct {
	bodies chan []byte // nil stands for a header with no usable length
	closed chan struct{}
	output *bufio.Writer
	idle   func() (more bool)
	cancellations
}

func newStream(input io.Reader, output io.Writer, idle func() bool) *stream {
	const readAhead = 64
	s := &stream{
		bodies: make(chan []byte, readAhead), closed: make(chan struct{}), output: bufio.NewWriter(output), idle: idle,
	}
	go func() {
		defer close(s.bodies)
		for in := bufio.NewReader(input); ; {
			body, err := readBody(in)
			if err != nil {
				return
			}
			s.note(body)
			select {
			case s.bodies <- body:
			case <-s.closed:
				return
			}
		}
	}()
	return s
}

// readBody looks for the length anywhere in a line, since after a wrong one the next header
// follows the remains of a body.
func readBody(in *bufio.Reader) ([]byte, error) {
	const field = "content-length:"
	length, headed := -1, false
	for {
		line, err := in.ReadBytes('\n')
		if err != nil {
			return nil, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		if at := bytes.LastIndex(line, []byte(field)); at >= 0 {
			if length, err = strconv.Atoi(string(bytes.TrimSpace(line[at+len(field):]))); err != nil {
				length = -1
			}
		}
		if len(line) == 0 && headed {
			break
		}
		headed = len(line) > 0
	}
	if length < 0 || length > maxMessage {
		return nil, nil
	}
	var body bytes.Buffer
	_, err := io.CopyN(&body, in, int64(length))
	return body.Bytes(), err
}

func (s *stream) ReadObject(message any) error {
	for {
		select {
		case <-s.closed:
			return io.EOF
		default:
		}
		for len(s.bodies) == 0 && s.idle() {
		}
		body, ok := <-s.bodies
		if !ok {
			return io.EOF
		}
		err := json.Unmarshal(body, message)
		if err == nil {
			return nil
		}
		if err := s.refuse(body, err); err != nil {
			return err
		}
	}
}

// reply answers a request with its failure or, if that is nil, its result.
func (s *stream) reply(id, result any, failure *jsonrpc2.Error) error {
	if held, ok := id.(jsonrpc2.ID); ok && !held.IsString {
		id = int64(held.Num) // the library keeps a negative id as an unsigned number, and would write it so
	}
	if failure != nil {
		return s.WriteObject(map[string]any{"jsonrpc": "2.0", "id": id, "error": failure})
	}
	return s.WriteObject(map[string]any{"jsonrpc": "2.0", "id": id, "result": result})
}

// refuse answers a malformed message, under its id if it has one that can be read.
func (s *stream) refuse(body []byte, cause error) error {
	var request struct{ ID any }
	_ = json.Unmarshal(body, &request) // the id is then nil
	switch request.ID.(type) {
	case string, float64:
	default:
		request.ID = nil
	}
	failure := failf(jsonrpc2.CodeInvalidRequest, "the message is not a request: %v", cause)
	if _, unreadable := errors.AsType[*json.SyntaxError](cause); unreadable {
		failure = failf(jsonrpc2.CodeParseError,
			"the message is not JSON of the length that its header gives: %v", cause)
	}
	return s.reply(request.ID, nil, failure)
}

func (s *stream) WriteObject(message any) error {
	if err := (jsonrpc2.VSCodeObjectCodec{}).WriteObject(s.output, message); err != nil {
		return err
	}
	return s.output.Flush()
}

func (s *stream) Close() error {
	close(s.closed)
	return nil
}
