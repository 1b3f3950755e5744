-- Starts pins-lsp for the languages of pinsc. Copy this file to ~/.config/nvim/plugin/.

local group = vim.api.nvim_create_augroup("pins", {})
local client -- One server serves all buffers.

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  group = group,
  pattern = "*.{pins,pins2[123],p2[012],pns,pin,prev25,proteus,abba,abbadef}",
  callback = function(event)
    vim.bo.filetype = "pins" -- The server tells the languages apart.
    vim.bo.commentstring = event.file:match("%.abba%a*$") and "-- %s" or "# %s"
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"

    local config = { name = "pins-lsp", cmd = { "pins-lsp" } }
    if vim.lsp.start then
      vim.lsp.start(config)
    else -- Before Neovim 0.8.
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
