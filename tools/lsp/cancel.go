package lsp

import (
	"bytes"
	"encoding/json"
	"strconv"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

const codeRequestCancelled = -32800

// cancellations are noted by the goroutine that reads ahead, so they overtake the requests that are
// waiting, and reach the one at hand. Each is forgotten when its own turn comes.
type cancellations struct {
	ids     sync.Map // each as JSON writes it
	current string   // the id of the request at hand
}

type cancelParams struct{ ID json.RawMessage }

// note looks at a message that has just been read.
func (c *cancellations) note(body []byte) {
	if !bytes.Contains(body, []byte("cancelRequest")) {
		return
	}
	var message struct {
		Method string
		Params cancelParams
	}
	if json.Unmarshal(body, &message) == nil && message.Method == protocol.MethodCancelRequest {
		c.ids.Store(string(message.Params.ID), true)
	}
}

func (c *cancellations) forget(params *cancelParams) { c.ids.Delete(string(params.ID)) }

// begin says which message is at hand.
func (c *cancellations) begin(req *jsonrpc2.Request) {
	switch {
	case req.Notif:
		c.current = "none"
	case req.ID.IsString:
		c.current = req.ID.String()
	default:
		c.current = strconv.FormatInt(int64(req.ID.Num), 10)
	}
}

// cancellation returns an error if the editor no longer wants the answer that is being worked out.
func (c *cancellations) cancellation() error {
	if _, cancelled := c.ids.Load(c.current); cancelled {
		return failf(codeRequestCancelled, "the request was cancelled")
	}
	return nil
}
