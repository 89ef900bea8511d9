//go:build unix

package subprocess

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAnotherUserReadsOnlyWhatItIsGiven(t *testing.T) {
	user, err := LookupUser("nobody")
	if os.Geteuid() != 0 {
		require.ErrorContains(t, err, "only root")
		return
	}
	require.NoError(t, err)
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "file"), []byte("text"), 0o600))
	require.NoError(t, os.Chmod(filepath.Dir(folder), 0o711))
	read := func() error {
		cmd := exec.CommandContext(t.Context(), "cat", filepath.Join(folder, "file"))
		OwnGroup(cmd)
		user.Adopt(cmd)
		return cmd.Run()
	}
	require.Error(t, read())
	require.NoError(t, user.Receive(folder))
	require.NoError(t, read())
}
