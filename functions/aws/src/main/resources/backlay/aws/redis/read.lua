-- Answers queries. Returns whether all the partitions are whole, whether all are ready, and for each query a flat
-- list of id, rank and value. Ranks stay strings throughout, because Lua would print them to 14 digits.
-- For a replay buffer it gives the sequence to start after, and the packets. If the database is another exchange's, it
-- returns only that exchange's id.
--
-- KEYS: the owner, each partition's offset and ready key, then each query's ranks and rows, or a buffer twice.
-- ARGV: the exchange's id, the most rows to skip in a row, the count of partitions, what an offset that can be read starts
--       with, then for each query its kind (get, up, down or messages), a limit, a rank or '', an id, the count of its terms,
--       and each term's key. For messages the rank is a sequence, and the id is how many are kept.

-- Lua's own comparison goes by the server's locale, and a sorted set by bytes.
local function precedes(a, b)
  for i = 1, math.min(#a, #b) do
    local x, y = a:byte(i), b:byte(i)
    if x ~= y then
      return x < y
    end
  end
  return #a < #b
end

-- How many rows sort before a key, or with inclusive up to it. Ties are bisected, however many there are.
local function count_before(ranks, rank, id, inclusive)
  local low = redis.call('ZCOUNT', ranks, '-inf', '(' .. rank)
  local high = redis.call('ZCOUNT', ranks, '-inf', rank)
  while low < high do
    local middle = math.floor((low + high) / 2)
    local other = redis.call('ZRANGE', ranks, middle, middle)[1]
    if precedes(other, id) or (inclusive and other == id) then
      low = middle + 1
    else
      high = middle
    end
  end
  return low
end

local function range(ranks, descending, limit, rank, id)
  if limit < 1 then
    return {}
  end
  if descending then
    local skip = rank == '' and 0 or redis.call('ZCARD', ranks) - count_before(ranks, rank, id, false)
    return redis.call('ZRANGE', ranks, skip, skip + limit - 1, 'REV', 'WITHSCORES')
  end
  local skip = rank == '' and 0 or count_before(ranks, rank, id, true)
  return redis.call('ZRANGE', ranks, skip, skip + limit - 1, 'WITHSCORES')
end

-- The ids that are in a term's set too.
local function also_in(term, ids)
  local kept = {}
  for at, rank in ipairs(redis.call('ZMSCORE', term, unpack(ids))) do
    if rank then
      kept[#kept + 1] = ids[at]
    end
  end
  return kept
end

-- Walks the rarest term's rows, a few at a time, and looks them up under the others.
local function with_terms(terms, descending, limit, rank, id)
  local sizes = {}
  for _, term in ipairs(terms) do
    sizes[term] = redis.call('ZCARD', term)
  end
  table.sort(terms, function(a, b) return sizes[a] < sizes[b] end)
  local found, skipped, most_skipped, step = {}, 0, tonumber(ARGV[2]), 256
  repeat
    local ranked, ids = range(terms[1], descending, step, rank, id), {}
    for at = 1, #ranked, 2 do
      ids[#ids + 1] = ranked[at]
    end
    for other = 2, #terms do
      ids = #ids > 0 and also_in(terms[other], ids) or ids
    end
    local next_id = 1
    for at = 1, #ranked, 2 do
      if #found >= 2 * limit then
        return found
      end
      id, rank = ranked[at], ranked[at + 1]
      local has_all = id == ids[next_id]
      next_id = has_all and next_id + 1 or next_id
      if has_all or skipped == most_skipped then
        found[#found + 1] = id
        found[#found + 1] = rank
        skipped = 0
      else
        skipped = skipped + 1
      end
    end
  until #ranked < 2 * step
  return found
end

local function get(ranks, id)
  local rank = redis.call('ZSCORE', ranks, id)
  return rank and { id, rank } or {}
end

local function with_values(rows, ranked)
  local found = {}
  for i = 1, #ranked, 2 do
    local at = #found
    found[at + 1], found[at + 2], found[at + 3] = ranked[i], ranked[i + 1], redis.call('HGET', rows, ranked[i])
  end
  return found
end

-- The oldest packet may start with messages that are past keeping.
local function messages(buffer, limit, after, kept)
  local newest = redis.call('ZRANGE', buffer, -1, -1, 'WITHSCORES')[2]
  if not newest or tonumber(after) >= tonumber(newest) then
    return {}
  end
  local from = math.max(after, newest - kept)
  return { from, redis.call('ZRANGE', buffer, string.format('(%d', from), '+inf', 'BYSCORE', 'LIMIT', 0, limit) }
end

local exchange, owner = ARGV[1], redis.call('GET', KEYS[1])
if owner and owner ~= exchange then
  return owner
end

-- Rows are shown only if they are known to be this exchange's, and in this format. Release 1's could be anybody's.
local offsets = 1 + 2 * tonumber(ARGV[3])
local whole, ready, ours = 1, 1, true
for key = 2, offsets, 2 do
  local offset = redis.call('GET', KEYS[key])
  local owned = offset and offset:sub(1, #ARGV[4]) == ARGV[4]
  ours = ours and (owned or (owner and not offset))
  whole = owned and whole or 0
  ready = ready * redis.call('EXISTS', KEYS[key + 1])
end

local reply = { whole, whole * ready }
local at = 5
for key = offsets + 1, #KEYS, 2 do
  local kind, limit, rank, id, count = unpack(ARGV, at, at + 4)
  local terms = { unpack(ARGV, at + 5, at + 4 + count) }
  if not ours then
    reply[#reply + 1] = {}
  elseif kind == 'messages' then
    reply[#reply + 1] = messages(KEYS[key], limit, rank, id)
  elseif #terms > 0 then
    reply[#reply + 1] = with_values(KEYS[key + 1], with_terms(terms, kind == 'down', tonumber(limit), rank, id))
  else
    local ranked = kind == 'get' and get(KEYS[key], id) or range(KEYS[key], kind == 'down', tonumber(limit), rank, id)
    reply[#reply + 1] = with_values(KEYS[key + 1], ranked)
  end
  at = at + 5 + count
end
return reply
