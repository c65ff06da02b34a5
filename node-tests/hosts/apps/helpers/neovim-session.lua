-- Uses Neovim's own commands as a person would, and writes what came of each to seen.json.

local seen = {}

local function wait(what, is_done)
  assert(vim.wait(60000, is_done, 20), 'No ' .. what)
end

local function open(file)
  vim.cmd.edit(file)
  wait('server for ' .. file, function()
    return #vim.lsp.get_clients({ bufnr = 0 }) > 0
  end)
  return vim.api.nvim_get_current_buf()
end

local function go_to(word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(word) > 0, 'No ' .. word)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

local css = open('app/components/card.css')
wait('warning', function()
  return #vim.diagnostic.get(css) > 0
end)
local warning = vim.diagnostic.get(css)[1]
seen.warned = vim.api.nvim_buf_get_text(css, warning.lnum, warning.col, warning.end_lnum, warning.end_col, {})[1]

-- Both commands drop the buffer's diagnostics.
for _, command in ipairs({ 'edit!', 'bdelete | edit app/components/card.css' }) do
  vim.cmd(command)
  wait('warning after ' .. command, function()
    return #vim.diagnostic.get(css) > 0
  end)
end

local template = open('app/components/card.gjs')
vim.api.nvim_buf_set_lines(template, 2, 2, false, { '<i class="new"></i>' })
wait('end of the warning', function()
  return #vim.diagnostic.get(css) == 0
end)

go_to('title')
local place = vim.lsp.util.make_position_params(0, 'utf-16')
local _, offered = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', place, 60000))
seen.offered = vim.tbl_map(function(item)
  return item.label
end, offered.result)

vim.lsp.buf.hover()
wait('hover', function()
  return vim.b[template].lsp_floating_preview ~= nil
end)
seen.hover = text_of(vim.api.nvim_win_get_buf(vim.b[template].lsp_floating_preview))

vim.lsp.buf.definition()
wait('jump', function()
  return vim.api.nvim_get_current_buf() == css
end)
seen.jumped = vim.api.nvim_get_current_line():sub(vim.fn.col('.'))

go_to('title')
vim.lsp.buf.rename('heading')
wait('rename', function()
  return text_of(css):find('heading') and text_of(template):find('heading')
end)

vim.cmd.wall()
vim.fn.writefile({ vim.json.encode(seen) }, 'seen.json')
