-- An adapter around the kind of reader that an emulator script has, for Lua 5.3 or later. It shares nothing with
-- badegg, and answers `read` for Generations III and IV.

-- The four block numbers in the nth of their 24 orders, counted from 0.
local function order(n)
  local left, chosen = {0, 1, 2, 3}, {}
  for _, step in ipairs({6, 2, 1, 1}) do
    chosen[#chosen + 1] = table.remove(left, n // step + 1)
    n = n % step
  end
  return chosen
end

-- The blocks as 16-bit words in their plain order, counted from 0, and the sum of those words.
local function decrypt(data, start, block_words, order_number, next_pad)
  local words, sum, at = {}, 0, start + 1
  for _, block in ipairs(order(order_number % 24)) do
    for i = 0, block_words - 1 do
      local word = string.unpack("<I2", data, at) ~ next_pad()
      words[block * block_words + i], sum, at = word, (sum + word) & 0xFFFF, at + 2
    end
  end
  return words, sum
end

local function describe(pid, words, moves_at, ivs_at, extra)
  if words[0] == 0 then return "empty" end
  local parts = {"ok", "pid=" .. pid, "species=" .. words[0], "held_item=" .. words[1], extra}
  for i = 0, 3 do parts[#parts + 1] = ("moves.%d=%d"):format(i, words[moves_at + i]) end
  local ivs = words[ivs_at] | words[ivs_at + 1] << 16
  for i, stat in ipairs({"hp", "atk", "def", "spe", "spa", "spd"}) do
    parts[#parts + 1] = ("ivs.%s=%d"):format(stat, ivs >> 5 * (i - 1) & 31)
  end
  return table.concat(parts, " ")
end

local readers = {}

function readers.gen3(data)
  local pid, ot_id = string.unpack("<I4I4", data)
  local key = pid ~ ot_id
  local words, sum = decrypt(data, 32, 6, pid, function()
    local pad = key & 0xFFFF
    key = key >> 16 | pad << 16
    return pad
  end)
  if sum ~= string.unpack("<I2", data, 29) or data:byte(20) & 1 ~= 0 then return "bad_egg" end
  local shiny = (pid ~ pid >> 16 ~ ot_id ~ ot_id >> 16) & 0xFFFF < 8
  return describe(pid, words, 6, 20, "shiny=" .. (shiny and 1 or 0))
end

function readers.gen4(data)
  local pid, flags, checksum = string.unpack("<I4I2I2", data)
  local is_open = flags & (#data == 136 and 2 or 1) ~= 0
  local state = checksum
  local words, sum = decrypt(data, 8, 16, pid >> 13 & 31, function()
    state = (state * 0x41C64E6D + 0x6073) & 0xFFFFFFFF
    return is_open and 0 or state >> 16
  end)
  if (sum ~= checksum and not is_open) or flags & 4 ~= 0 then return "bad_egg" end
  return describe(pid, words, 16, 24, "ability=" .. (words[6] >> 8))
end

for line in io.lines() do
  local kind, hex = line:match("^read (%w+) (%x+)$")
  local data = hex and hex:gsub("..", function(pair) return string.char(tonumber(pair, 16)) end)
  print(readers[kind] and readers[kind](data) or "unsupported")
  io.stdout:flush()
end
