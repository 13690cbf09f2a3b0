-- Uses the open file as a person would, and prints what Neovim ends up with as JSON.
local function wait_for(find)
  local found
  assert(vim.wait(45000, function()
    found = find()
    return found ~= nil and found ~= false
  end, 50), "gave up waiting")
  return found
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, pattern)
end

local function run()
  local seen = {}
  local main = vim.api.nvim_get_current_buf()

  local diagnostic = wait_for(function() return vim.diagnostic.get(main)[1] end)
  seen.error = { count = #vim.diagnostic.get(main), line = diagnostic.lnum + 1, code = diagnostic.code }

  go_to("lenght")
  vim.cmd("normal! ciwlength")
  wait_for(function() return #vim.diagnostic.get(main) == 0 end)

  seen.hints = wait_for(function()
    local labels = vim.tbl_map(function(found) return found.inlay_hint.label end, vim.lsp.inlay_hint.get({ bufnr = main }))
    return labels[#labels] == ": number" and labels
  end)

  go_to("%")
  vim.lsp.buf.hover()
  seen.hover = text_of(vim.api.nvim_win_get_buf(wait_for(function() return vim.b[main].lsp_floating_preview end)))

  go_to("const \\zswords")
  vim.lsp.buf.rename("parts")
  seen.closedFile = wait_for(function()
    local buffer = vim.fn.bufnr("closed.ts")
    return buffer > 0 and text_of(buffer)
  end)
  return seen
end

local _, result = pcall(run)
io.stdout:write(vim.json.encode(result))
vim.cmd("qall!")
