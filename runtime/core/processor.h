// Asks the processor what it can do.

#pragma once

/// Sets `__pins_has_wide_vectors`.
void __pins_examine_processor(void);
