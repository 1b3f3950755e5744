-- Starts pins-lsp for the languages of pinsc. Copy this file to ~/.config/nvim/plugin/.

local client -- One server serves all buffers.
local has_warned = false

-- The client is kept here, and not left to vim.lsp.start: from Neovim 0.10 on, that shares none that
-- has no root folder.
local function attach(buffer)
  if client and vim.lsp.get_client_by_id(client) then
    vim.lsp.buf_attach_client(buffer, client)
    return
  end
  if vim.fn.executable("pins-lsp") == 0 then
    if not has_warned then
      vim.notify("pins-lsp is not on the PATH, so mistakes are not shown", vim.log.levels.WARN)
    end
    has_warned = true
    return
  end

  local config = { name = "pins-lsp", cmd = { "pins-lsp" } }
  if vim.lsp.start then
    client = vim.lsp.start(config, { bufnr = buffer })
  else -- Before Neovim 0.8.
    client = vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(buffer, client)
  end
end

-- A buffer that was started without a name gets one only when it is first written.
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile", "BufWritePost" }, {
  group = vim.api.nvim_create_augroup("pins", {}),
  pattern = "*.{pins,pins2[123],p2[012],pns,pin,prev25,proteus,abba,abbadef}",
  callback = function(event)
    local writes_a_copy = vim.api.nvim_buf_get_name(event.buf) ~= vim.fn.fnamemodify(event.match, ":p")
    if event.event == "BufWritePost" and writes_a_copy then
      return
    end
    local options = vim.bo[event.buf]
    options.filetype = "pins" -- The server tells the languages apart.
    options.commentstring = event.file:match("%.abba%a*$") and "-- %s" or "# %s"
    options.omnifunc = "v:lua.vim.lsp.omnifunc"
    options.tagfunc = "v:lua.vim.lsp.tagfunc"
    attach(event.buf)
  end,
})
