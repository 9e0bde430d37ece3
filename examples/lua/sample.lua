--[[ A queue of orders,
     with the café's prices. ]]
local Queue <const> = { first = 1, last = 0, ["max size"] = 0x10 }
Queue.__index = Queue

function Queue:push(...)
  for _, item in ipairs { ... } do
    self.last = self.last + 1
    self[self.last] = item
  end
  return self
end

local function total(queue, discount)
  local sum = 0
  for index = queue.first, queue.last do
    local price = queue[index].price
    if not price or price <= 0 then goto continue end -- on the house
    sum = sum + price * (1 - discount) ^ 2
    ::continue::
  end
  return sum
end

local orders = setmetatable({}, Queue):push({ "thé", price = 3 }, { 'cr\u{E8}me'; price = 7.5 })
repeat orders.last = orders.last - 1 until #orders // 2 < 2
while false do break end
print([==[Total [[net]]: ]==] .. total(orders, .1) .. "\n")
