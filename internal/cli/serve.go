package cli

import (
	"context"
	"errors"
	"net"
	"net/http"
	"os"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/explain/web"
	"github.com/unwind-lang/unwind/internal/languages"
)

func serveCommand(known languages.Set) *cobra.Command {
	var address string
	cmd := &cobra.Command{
		Use:     "serve",
		Short:   "Serve the stepper to a browser",
		Example: "  unwind serve --addr 127.0.0.1:8080",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			host, _, err := net.SplitHostPort(address)
			if err != nil {
				return err
			}
			listener, err := net.Listen("tcp", address)
			if err != nil {
				return err
			}
			if os.Getenv("GOMEMLIMIT") == "" {
				debug.SetMemoryLimit(web.CollectAt)
			}
			const patience = 30 * time.Second
			server := &http.Server{Handler: web.Handler(host, known), ReadTimeout: patience, WriteTimeout: patience}
			ctx, stop := Interruptible(cmd.Context())
			defer stop()
			context.AfterFunc(ctx, func() { _ = server.Close() })
			if err := Say("Serving on http://" + listener.Addr().String() + "/ (Ctrl-C stops it)\n"); err != nil {
				return err
			}
			if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
				return Fault(err)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&address, "addr", "127.0.0.1:8417", "the address to listen on; port 0 picks a free one")
	return cmd
}
