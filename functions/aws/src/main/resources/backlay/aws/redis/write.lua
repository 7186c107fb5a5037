-- Runs a batch of commands if a guard holds the expected value, and returns 1 if it did.
--
-- KEYS: the guard, the key to set last, then the key of each command.
-- ARGV: the expected value, the value to set last, its lifetime in milliseconds or 0, the overheads of a replay buffer
--       and of a packet in bytes, then for each command its name, the count of its arguments, and those.
--
-- A command is Redis's own if its name is in capitals, and otherwise one of the functions below.

local buffer_overhead, packet_overhead = tonumber(ARGV[4]), tonumber(ARGV[5])
local commands = {}

-- Gathers the arguments for each of a row's terms, so that a term takes one command however many rows have it.
-- A rank of nil adds nothing, as ZREM takes only ids.
local function gather(by_term, rank_and_terms, rank, id)
  for term in rank_and_terms:gmatch('%z(%Z*)') do
    local arguments = by_term[term] or {}
    by_term[term] = arguments
    arguments[#arguments + 1] = rank
    arguments[#arguments + 1] = id
  end
end

local function call_each(command, terms, by_term)
  for term, arguments in pairs(by_term) do
    redis.call(command, terms .. ':' .. term, unpack(arguments))
  end
end

-- Takes pairs: a row's id, and its rank and terms with NULs between.
function commands.index(terms, ...)
  local rows, removed, added = { ... }, {}, {}
  for at = 1, #rows, 2 do
    local id, new = rows[at], rows[at + 1]
    local old = redis.call('HGET', terms, id) or ''
    if old ~= new then
      gather(removed, old, nil, id)
      gather(added, new, new:match('%Z*'), id)
    end
  end
  call_each('ZREM', terms, removed)
  call_each('ZADD', terms, added)
  redis.call('HSET', terms, ...)
end

-- Takes ids. Often none is there, as the rows came and went within the batch.
function commands.remove(ranks, rows, terms, ...)
  if redis.call('ZREM', ranks, ...) > 0 then
    redis.call('HDEL', rows, ...)
    if redis.call('EXISTS', terms) == 1 then
      local ids, removed = { ... }, {}
      for at, old in ipairs(redis.call('HMGET', terms, ...)) do
        if old then
          gather(removed, old, nil, ids[at])
        end
      end
      call_each('ZREM', terms, removed)
      redis.call('HDEL', terms, ...)
    end
  end
end

-- Takes pairs: a reply key, and its answer.
function commands.post(bell, lifetime, ...)
  local replies = { ... }
  for at = 1, #replies, 2 do
    redis.call('SET', replies[at], replies[at + 1], 'PX', lifetime)
  end
  redis.call('XADD', bell, 'MAXLEN', 1, '*', 'posted', '')
end

-- A budget is three keys: its replay buffers by their bytes, the same by the times of their last messages, and the sum of the bytes.
local function charge(budget, buffer, bytes)
  redis.call('ZINCRBY', budget .. ':bytes', bytes, buffer)
  redis.call('INCRBY', budget .. ':total', bytes)
end

-- Removes so many of a buffer's oldest packets, and returns what they weighed.
local function drop(buffer, count)
  local bytes, dropped = 0, count > 0 and redis.call('ZPOPMIN', buffer, count) or {}
  for at = 1, #dropped, 2 do
    bytes = bytes + #dropped[at] + packet_overhead
  end
  return bytes
end

function commands.discard(buffer, budget)
  local bytes = redis.call('ZSCORE', budget .. ':bytes', buffer)
  if bytes then
    redis.call('DECRBY', budget .. ':total', bytes)
  end
  redis.call('ZREM', budget .. ':bytes', buffer)
  redis.call('ZREM', budget .. ':times', buffer)
  redis.call('UNLINK', buffer)
end

-- Takes the last sequence that need not be kept, the time, and pairs: a packet's last sequence, and the packet.
function commands.append(buffer, budget, expired, time, ...)
  local packets = { ... }
  local bytes = redis.call('ZADD', budget .. ':times', time, buffer) * buffer_overhead
  for at = 2, #packets, 2 do
    bytes = bytes + #packets[at] + packet_overhead
  end
  redis.call('ZADD', buffer, ...)
  charge(budget, buffer, bytes - drop(buffer, redis.call('ZCOUNT', buffer, '-inf', expired)))
end

function commands.trim(budget, most, idle_through)
  while tonumber(redis.call('GET', budget .. ':total') or '0') > tonumber(most) do
    local idle = redis.call('ZRANGE', budget .. ':times', '-inf', idle_through, 'BYSCORE', 'LIMIT', 0, 1)[1]
    local buffer = idle or redis.call('ZRANGE', budget .. ':bytes', -1, -1)[1]
    local length = redis.call('ZCARD', buffer)
    if idle or length <= 1 then
      commands.discard(buffer, budget)
    else
      charge(budget, buffer, -drop(buffer, math.ceil(length / 4)))
    end
  end
end

if redis.call('GET', KEYS[1]) ~= ARGV[1] then
  return 0
end

-- Redis does not roll a script back. One that fails from here on leaves no guard, so the views are rebuilt.
redis.call('DEL', KEYS[1])

local at = 6
for key = 3, #KEYS do
  local last = at + 1 + tonumber(ARGV[at + 1])
  local own = commands[ARGV[at]]
  if own then
    own(KEYS[key], unpack(ARGV, at + 2, last))
  else
    redis.call(ARGV[at], KEYS[key], unpack(ARGV, at + 2, last))
  end
  at = last + 1
end

if ARGV[3] == '0' then
  redis.call('SET', KEYS[2], ARGV[2])
else
  redis.call('SET', KEYS[2], ARGV[2], 'PX', ARGV[3])
end
return 1
