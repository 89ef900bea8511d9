package web

import (
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/explain/web/api"
	"github.com/unwind-lang/unwind/internal/samples"
)

func TestPrintingAHugeSharedValueKeepsToTheMemory(t *testing.T) {
	const doublings = 40
	source := `def p(x): (x, x)\nprint(` + strings.Repeat("p(", doublings) + "1" + strings.Repeat(")", doublings+1)
	request, response := httptest.NewRequest(http.MethodPost, "/api/step", strings.NewReader(`{"lang":"trinket","step":9999,"source":"`+source+`"}`)), httptest.NewRecorder()
	request.Host = "localhost"
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	Handler("localhost", samples.Languages()).ServeHTTP(response, request)
	runtime.ReadMemStats(&after)
	require.Contains(t, response.Body.String(), `"end":"limit"`)
	require.Less(t, after.Sys-before.Sys, uint64(api.MostMemory))
}
