// Standard streams that also work on non-blocking pipes and terminals.

#pragma once

/// Must run before anything is read or written.
void __pins_make_streams_wait(void);
