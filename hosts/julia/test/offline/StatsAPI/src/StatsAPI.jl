# Stands in for StatsAPI, which only declares functions, so that hosts/julia/check needs no registry.
module StatsAPI

function fitted end
function predict end

end
